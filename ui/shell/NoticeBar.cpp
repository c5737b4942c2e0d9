#include "ui/shell/NoticeBar.h"

#include "ui/session/Questions.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Banner.h"

#include <QVBoxLayout>

namespace lockstep {
namespace {

Message noticesOf(Workbench &bench, const std::optional<Notice> &ofCost)
{
    const bool isCurrent = bench.timeline.obstacle().isEmpty();
    Notices notices = isCurrent ? bench.timeline.notices() : Notices();
    if (ofCost && std::ranges::count(notices, ofCost->kind, &Notice::kind) == 0)
        notices.push_back(*ofCost);
    std::ranges::stable_sort(notices, std::greater(), &Notice::severity);
    // The readout already draws the eye to one that calls for another question.
    const std::optional<Remedy> inReadout = remedyOnShow(bench.timeline, true);
    const auto routine =
        std::ranges::stable_partition(notices, [&](const Notice &notice) {
            return notice.severity() != Notice::Severity::Information && !(inReadout && inReadout->kind == notice.kind);
        }).begin();
    Message message{Message::Kind::Note,
                    joinedSentences({notices.begin(), routine}),
                    {},
                    joinedSentences({routine, notices.end()})};
    if (routine != notices.begin())
        message.kind =
            notices.front().severity() == Notice::Severity::Error ? Message::Kind::Error : Message::Kind::Notice;
    if (const auto remedy = remedyOnShow(bench.timeline, false); remedy && isCurrent)
        message.remedies.push_back(
            {translated(remedy->button), [&bench, chosen = *remedy] { applyRemedy(bench, chosen); }});
    return message;
}

} // namespace

NoticeBar::NoticeBar(Workbench &bench)
{
    auto *banner = new Banner;
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(banner);

    const auto show = [this, &bench, banner] {
        const Message message = noticesOf(bench, m_ofCost);
        if (std::exchange(m_said, message.wholeText()) != message.wholeText()) // so that it stays dismissed
            banner->present(message);
    };
    connect(&bench.timeline, &Timeline::changed, this, show);
    connect(&bench.document, &Document::changed, this, [this, &bench, show](const Changes &changes) {
        const Project &project = bench.document.project();
        if (const auto preset = project.costPreset(); changes.problem())
            m_ofCost = preset && !project.fault() ? presetNotice(*preset, project.cost()) : std::nullopt;
        show();
    });
}

} // namespace lockstep
