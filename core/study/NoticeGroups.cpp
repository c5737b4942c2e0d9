#include "core/study/NoticeGroups.h"

#include "core/base/Lists.h"
#include "core/base/Text.h"

namespace lockstep {

namespace {
constexpr int MostNamed = 4;
}

void NoticeGroups::add(const std::string &subject, const Notice &notice)
{
    std::string key = notice.line();
    if (notice.isRoutine()) {
        if (const std::size_t named = key.find(concat("=", subject, "\""));
            named != std::string::npos) // the rows of a group
            key.erase(named + 1, subject.size());
        std::erase_if(key, [](char character) { return character >= '0' && character <= '9'; });
    }
    const auto [place, isNew] = m_placeOf.try_emplace(key, m_groups.size());
    Group &group = isNew ? m_groups.emplace_back(Group{notice}) : m_groups[place->second];
    group.differs |= group.notice.line() != notice.line();
    if (++group.count <= MostNamed)
        group.subjects += (isNew ? "" : "; ") + subject;
}

Notices NoticeGroups::gathered() const
{
    return transformed(m_groups, [](const Group &group) {
        const std::string more = group.count > MostNamed ? concat("; and ", group.count - MostNamed, " more") : "";
        return Notice{group.notice.kind,
                      group.notice.line() + (group.differs ? " That is of the first, and the others are alike." : ""),
                      {Notice::Topic::Items, group.subjects + more},
                      {},
                      group.notice.suitedCost,
                      group.notice.suitedAttributes};
    });
}

} // namespace lockstep
