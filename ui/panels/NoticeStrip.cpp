#include "ui/panels/NoticeStrip.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include "ui/session/Questions.h"
#include <QHBoxLayout>
#include <QPushButton>

namespace lockstep {

NoticeStrip::NoticeStrip(Workbench &bench)
    : m_bench(bench), m_text(new TextLabel(3, 0.88)),
      m_remedy(described(new QPushButton, tr("Remedy"), tr("Change the options, so that this notice no longer holds")))
{
    m_remedy->setFocusPolicy(Qt::TabFocus);
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_text, 1);
    layout->addWidget(m_remedy, 0, Qt::AlignTop);

    connect(m_remedy, &QPushButton::clicked, this, [this] {
        if (const auto remedy = remedyOnShow(m_bench.timeline, false))
            applyRemedy(m_bench, *remedy);
    });
}

void NoticeStrip::refresh()
{
    Notices notices = m_bench.timeline.notices();
    std::ranges::stable_sort(notices, std::greater(), &Notice::severity); // there may be no room for the last
    setVisible(!notices.empty());
    if (notices.empty())
        return;
    const Notice::Severity worst = notices.front().severity();
    m_text->setText(joinedSentences(notices));
    m_text->setColour(worst == Notice::Severity::Error         ? theme::bad
                          : worst == Notice::Severity::Warning ? theme::caution
                                                               : theme::mutedInk);
    const std::optional<Remedy> remedy = remedyOnShow(m_bench.timeline, false); // the readout has the others
    m_remedy->setVisible(remedy.has_value());
    if (remedy)
        m_remedy->setText(translated(remedy->button));
}

} // namespace lockstep
