#pragma once

#include "core/io/text/Source.h"

#include <vector>

namespace lockstep {

inline bool isZip(std::string_view start)
{
    return start.starts_with("PK\3\4");
}

/// A zip file, by libzip. All that is read from it counts towards MaxUnpackedBytes. Failures are InputErrors.
class Archive {
public:
    explicit Archive(const Source &source);
    ~Archive();

    /// Its files, without folders.
    std::vector<std::string> members() const;
    /// Empty if there is no such member.
    std::string read(const std::string &member);

private:
    struct State;
    std::unique_ptr<State> m_state;
};

} // namespace lockstep
