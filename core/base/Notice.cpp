#include "core/base/Notice.h"

#include <algorithm>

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

std::vector<std::string> linesOf(std::span<const Notice> notices)
{
    std::vector<std::string> lines(notices.size());
    std::ranges::transform(notices, lines.begin(), &Notice::line);
    return lines;
}

} // namespace lockstep
