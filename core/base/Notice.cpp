#include "core/base/Notice.h"

#include "core/base/Lists.h"

#include <array>

namespace lockstep {

Notice Notice::ofFile(std::string name, Kind kind, std::string text)
{
    return {kind, std::move(text), {Topic::File, std::move(name)}};
}

Notice::Severity Notice::severity() const
{
    switch (kind) {
    case Kind::Estimated:
    case Kind::Resumed:
    case Kind::DustDropped:
    case Kind::StartNotObserved:
        return Severity::Information;
    case Kind::Failed:
    case Kind::Inaccurate:
        return Severity::Error;
    default:
        return Severity::Warning;
    }
}

std::string Notice::line() const
{
    return (subject.name.empty() ? "" : subject.name + ": ") + text + (pointer.empty() ? "" : ' ' + pointer);
}

std::string_view nameOf(Notice::Kind kind)
{
    static constexpr std::array Names{"assumed",
                                      "ignored",
                                      "adjusted",
                                      "estimated",
                                      "doubtful",
                                      "failed",
                                      "unfinished",
                                      "resumed",
                                      "not-resumable",
                                      "cost-changed",
                                      "nothing-matches",
                                      "dust-dropped",
                                      "dust-changed-period",
                                      "several-classes",
                                      "shared-period",
                                      "stalled",
                                      "iteration-limit",
                                      "starts-not-proved",
                                      "inaccurate",
                                      "sinkhorn-unfinished",
                                      "memory-limited",
                                      "ignores-way-to-rest",
                                      "ignores-transients",
                                      "start-assumed",
                                      "never-settles",
                                      "starts-together",
                                      "unsuited-cost",
                                      "unequal-scales",
                                      "unbinned",
                                      "few-moves",
                                      "several-matchings",
                                      "start-not-observed"};
    static_assert(Names.size() == static_cast<std::size_t>(Notice::Kind::StartNotObserved) + 1);
    return Names.at(static_cast<std::size_t>(kind));
}

std::vector<std::string> linesOf(std::span<const Notice> notices)
{
    return transformed(notices, &Notice::line);
}

} // namespace lockstep
