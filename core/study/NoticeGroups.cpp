#include "core/study/NoticeGroups.h"

#include "core/base/Lists.h"
#include "core/base/Text.h"

namespace lockstep {

namespace {
constexpr int MostNamed = 4;
}

void NoticeGroups::add(const std::string &subject, const Notice &notice)
{
    const auto [place, isNew] = m_placeOf.try_emplace(notice.line(), m_groups.size());
    Group &group = isNew ? m_groups.emplace_back(Group{notice}) : m_groups[place->second];
    if (++group.count <= MostNamed)
        group.subjects += (isNew ? "" : "; ") + subject;
}

Notices NoticeGroups::gathered() const
{
    return transformed(m_groups, [](const Group &group) {
        const std::string more = group.count > MostNamed ? concat("; and ", group.count - MostNamed, " more") : "";
        return Notice{
            group.notice.kind,       group.notice.line(),          {Notice::Topic::Items, group.subjects + more}, {},
            group.notice.suitedCost, group.notice.suitedAttributes};
    });
}

} // namespace lockstep
