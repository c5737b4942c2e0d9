#pragma once

#include <map>
#include <string>
#include <vector>

namespace lockstep {

/// Gathers notices about many subjects, so that one that holds for thousands is given once.
class NoticeGroups {
public:
    void add(const std::string &subject, const std::string &notice);

    /// In the order first added. Each names its first few subjects, and counts the rest.
    std::vector<std::string> lines() const;

private:
    struct Group {
        std::string notice;
        std::string subjects = {};
        long long count = 0;
    };

    std::vector<Group> m_groups;
    std::map<std::string, std::size_t> m_placeOf;
};

} // namespace lockstep
