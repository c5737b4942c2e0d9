#include "ui/shell/NoticeBar.h"

#include "core/study/DefaultCost.h"
#include "core/study/Doubts.h"
#include "ui/session/Questions.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Banner.h"

#include <QVBoxLayout>

namespace lockstep {
namespace {

Message noticesOf(Workbench &bench, const Notices &doubts)
{
    const bool isCurrent = bench.timeline.obstacle().isEmpty();
    Notices notices = isCurrent ? bench.timeline.notices() : Notices();
    notices.insert(notices.end(), doubts.begin(), doubts.end());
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
    if (std::ranges::any_of(doubts, [](const Notice &doubt) { return !doubt.suitedCost.empty(); }))
        message.remedies.push_back({NoticeBar::tr("Use a Cost That Suits"), [&bench] {
                                        editQuestion(bench, NoticeBar::tr("Choose Cost"), [](Project &project) {
                                            project.setCost(defaultCost(CostDefault::Suited, project));
                                        });
                                    }});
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
        Message message = noticesOf(bench, m_doubts);
        if (std::ranges::count(m_doubts, Notice::Kind::FewMoves, &Notice::kind) > 0)
            message.remedies.push_back({tr("Test It"), [this] { emit permutationTestRequested(); }});
        if (std::exchange(m_said, message.wholeText()) != message.wholeText()) // so that it stays dismissed
            banner->present(message);
    };
    connect(&bench.timeline, &Timeline::changed, this, show);
    connect(&bench.document, &Document::changed, this, [this, &bench, show](const Changes &changes) {
        if (changes.problem())
            m_doubts = doubtsAbout(bench.document.project());
        show();
    });
}

} // namespace lockstep
