#include "core/study/NoticeGroups.h"

#include "core/base/Text.h"

namespace lockstep {

namespace {
constexpr int MostNamed = 4;
}

void NoticeGroups::add(const std::string &subject, const std::string &notice)
{
    const auto [place, isNew] = m_placeOf.try_emplace(notice, m_groups.size());
    Group &group = isNew ? m_groups.emplace_back(Group{notice}) : m_groups[place->second];
    if (++group.count <= MostNamed)
        group.subjects += (isNew ? "" : "; ") + subject;
}

std::vector<std::string> NoticeGroups::lines() const
{
    std::vector<std::string> lines;
    lines.reserve(m_groups.size());
    for (const Group &group : m_groups)
        lines.push_back(concat(group.subjects,
                               group.count > MostNamed ? concat("; and ", group.count - MostNamed, " more") : "", ": ",
                               group.notice));
    return lines;
}

} // namespace lockstep
