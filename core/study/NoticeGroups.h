#pragma once

#include "core/base/Notice.h"

#include <map>
#include <string>
#include <vector>

namespace lockstep {

/// Gathers notices about many subjects, so that one that holds for thousands is given once. So is a routine one
/// that differs only in its numbers.
class NoticeGroups {
public:
    void add(const std::string &subject, const Notice &notice);

    /// In the order first added. Each names its first few subjects, and counts the rest.
    Notices gathered() const;

private:
    struct Group {
        Notice notice;
        std::string subjects = {};
        long long count = 0;
        bool differs = false; ///< For some subjects, in its numbers.
    };

    std::vector<Group> m_groups;
    std::map<std::string, std::size_t> m_placeOf;
};

} // namespace lockstep
