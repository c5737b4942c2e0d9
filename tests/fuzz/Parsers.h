#pragma once

#include <functional>
#include <map>
#include <string>

namespace lockstep::test {

/// Each parser written here, by the name of its folder in corpus/. It may throw InputError, and nothing else.
const std::map<std::string, std::function<void(const std::string &bytes)>> &parsers();

} // namespace lockstep::test
