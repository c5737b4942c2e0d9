#include "ui/dialogs/KindChoice.h"

#include "ui/widgets/Controls.h"

#include <QBoxLayout>
#include <QButtonGroup>
#include <QToolButton>

namespace lockstep {

KindChoice::KindChoice() : m_buttons(new QButtonGroup(this))
{
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins({});
    // In the order of DataKind.
    for (const auto &[name, toolTip] :
         {std::pair{tr("A matrix"), tr("A row and a column for each state")},
          {tr("A list of moves"), tr("Each row says from where, to where, and perhaps how often")},
          {tr("Sequences"), tr("Observations in order, along the rows or down a column")},
          {tr("A panel"), tr("Each row says who, when, and in which state")}}) {
        QToolButton *const button = flatButton(name, toolTip, ButtonRole::Mode);
        button->setCheckable(true);
        m_buttons->addButton(button, row->count());
        row->addWidget(button);
    }
    row->addStretch();
    connect(m_buttons, &QButtonGroup::idClicked, this, [this](int place) {
        const auto kind = static_cast<DataKind>(place);
        emit chosen(kind, m_lastOfKind.contains(kind) ? m_lastOfKind[kind] : optionsFor(kind, m_outline, m_latest));
    });
    hide();
}

void KindChoice::setOutline(const Outline &outline)
{
    if (outline.titles != m_outline.titles) // the options that were kept name another table's columns
        m_lastOfKind.clear();
    m_outline = outline;
    setVisible(!outline.titles.empty());
}

void KindChoice::present(DataKind kind, const ReadOptions &options)
{
    m_buttons->button(static_cast<int>(kind))->setChecked(true);
    m_lastOfKind[kind] = m_latest = options;
}

} // namespace lockstep
