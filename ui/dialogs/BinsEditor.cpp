#include "ui/dialogs/BinsEditor.h"

#include "core/base/Text.h"
#include "core/io/content/ReadOptions.h"
#include "ui/plots/CutsView.h"
#include "ui/plots/Marks.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>

namespace lockstep {

BinsEditor::BinsEditor()
    : m_way(described(new QComboBox, tr("Bins"), tr("How measurements become states. Both chains get the same bins."))),
      m_count(described(new QSpinBox, tr("Number of bins"), tr("More bins keep more detail, and more noise"))),
      m_numbers(
          described(new QLineEdit, tr("Cuts or width"), tr("The cuts, with commas between; or the grid's width"))),
      m_view(new CutsView)
{
    m_way->addItems({tr("the distinct numbers"), tr("equally full bins"), tr("the bins between cuts"),
                     tr("the multiples of a width")});
    m_count->setRange(2, Binning::MaxCount);
    m_count->setValue(Binning::UsualCount);
    auto *row = new QHBoxLayout;
    row->addWidget(new QLabel(tr("The states are")));
    row->addWidget(m_way);
    row->addWidget(m_count);
    row->addWidget(m_numbers, 100);
    row->addStretch(1);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(row);
    layout->addWidget(m_view, 1);

    connect(m_way, &QComboBox::activated, this, &BinsEditor::chooseWay);
    connect(m_count, &QSpinBox::valueChanged, this, &BinsEditor::changed);
    connect(m_numbers, &QLineEdit::textEdited, this, &BinsEditor::changed);
    connect(m_view, &CutsView::cutsMoved, this, [this](const std::vector<double> &cuts) {
        setBinning({.cuts = cuts});
        emit changed();
    });
    setBinning({});
}

Binning BinsEditor::binning() const
{
    const std::string text = m_numbers->text().toStdString();
    switch (m_way->currentIndex()) {
    case EquallyFull:
        return {.count = m_count->value()};
    case AtCuts:
        return {.cuts = parseCuts(text)};
    case OnAGrid:
        return {.grid = parseNumber(text, true).value_or(0) > 0 ? *parseNumber(text, true) : -1};
    default:
        return {};
    }
}

void BinsEditor::setBinning(const Binning &binning)
{
    const Way way = binning.count > 0 ? EquallyFull
        : !binning.cuts.empty()       ? AtCuts
        : binning.grid > 0            ? OnAGrid
                                      : Unbinned;
    const QSignalBlocker blocker(m_count);
    m_way->setCurrentIndex(way);
    if (way == EquallyFull)
        m_count->setValue(binning.count);
    m_numbers->setText(toQt(way == OnAGrid ? formatExact(binning.grid) : withCommas(binning.cuts, formatExact)));
    m_count->setVisible(way == EquallyFull);
    m_numbers->setVisible(way == AtCuts || way == OnAGrid);
    m_view->setVisible(way != Unbinned);
}

void BinsEditor::showBins(const std::shared_ptr<const Bins> &bins)
{
    m_view->setBins(bins);
    if (bins && bins->pool().back() > bins->pool().front())
        m_range = bins->pool().back() - bins->pool().front();
}

void BinsEditor::chooseWay()
{
    const std::array<Binning, 4> starts{{{},
                                         {.count = m_count->value()},
                                         {.cuts = m_view->cuts().empty() ? std::vector{0.0} : m_view->cuts()},
                                         {.grid = roundStep(m_range / (2 * Binning::UsualCount))}}};
    setBinning(starts.at(m_way->currentIndex()));
    emit changed();
}

} // namespace lockstep
