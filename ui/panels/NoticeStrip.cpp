#include "ui/panels/NoticeStrip.h"

#include "core/solver/Remedies.h"
#include "ui/session/Workbench.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QHBoxLayout>
#include <QPushButton>

namespace lockstep {
namespace {

Notices noticesOn(const Timeline &timeline)
{
    return timeline.solution() ? timeline.solution()->noticeValues : Notices();
}

std::vector<Remedy> buttonsFor(const Notices &notices)
{
    std::vector<Remedy> remedies = remediesFor(notices);
    std::erase_if(remedies, [](const Remedy &remedy) { return !remedy.apply; });
    return remedies;
}

} // namespace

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
        const std::vector<Remedy> remedies = buttonsFor(noticesOn(m_bench.timeline));
        if (remedies.empty())
            return;
        m_bench.document.edit(m_remedy->text(), [&](Project &project) { remedies.front().apply(project.solver); });
        if (!m_bench.timeline.isSolving())
            m_bench.timeline.solve();
    });
}

void NoticeStrip::refresh()
{
    const Notices notices = noticesOn(m_bench.timeline);
    setVisible(!notices.empty());
    if (notices.empty())
        return;
    const Notice::Severity worst = std::ranges::max(notices, {}, &Notice::severity).severity();
    m_text->setText(joinedSentences(notices));
    m_text->setColour(worst == Notice::Severity::Error         ? theme::bad
                          : worst == Notice::Severity::Warning ? theme::caution
                                                               : theme::mutedInk);
    const std::vector<Remedy> remedies = buttonsFor(notices);
    m_remedy->setVisible(!remedies.empty());
    if (!remedies.empty())
        m_remedy->setText(translated(remedies.front().button));
}

} // namespace lockstep
