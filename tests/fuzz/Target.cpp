// The libFuzzer entry for the parser that LOCKSTEP_PARSER names.

#include "core/base/Errors.h"
#include "tests/fuzz/Parsers.h"

#include <cstdint>
#include <cstdlib>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    static const char *const name = std::getenv("LOCKSTEP_PARSER");
    static const auto &parse = lockstep::test::parsers().at(name ? name : "table");
    try {
        parse({data, data + size});
    } catch (const lockstep::InputError &) {
        return 0;
    }
    return 0;
}
