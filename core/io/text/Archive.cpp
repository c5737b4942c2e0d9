#include "core/io/text/Archive.h"

#include "core/base/Errors.h"
#include "core/io/text/LazyLibrary.h"
#include "core/io/text/Unpacking.h"

#include <zip.h>

#include <array>

namespace lockstep {

struct Archive::State {
    std::string name;
    std::string bytes;
    LazyLibrary library{LOCKSTEP_ZIP_LIBRARY};
    std::unique_ptr<zip_t, decltype(&zip_discard)> zip{nullptr, LOCKSTEP_FROM(library, zip_discard)};
    double unpackedBytes = 0;

    [[noreturn]] void refuse() const { throw InputError(name + ": the file is damaged, and cannot be unpacked."); }

    void forEachPiece(const zip_stat_t &member, const std::function<void(std::string_view)> &take)
    {
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
            LOCKSTEP_FROM(library, zip_fopen_index)(zip.get(), member.index, 0), LOCKSTEP_FROM(library, zip_fclose));
        std::array<char, 1 << 16> piece{};
        zip_uint64_t total = 0;
        for (zip_int64_t count = 1; count > 0; total += count) {
            count = file ? LOCKSTEP_FROM(library, zip_fread)(file.get(), piece.data(), piece.size()) : -1;
            if (count < 0 || total + count > member.size)
                refuse();
            take({piece.data(), static_cast<std::size_t>(count)});
        }
    }
};

Archive::Archive(const Source &source) : m_state(new State{source.name(), source.bytes()})
{
    LazyLibrary &library = m_state->library;
    zip_source_t *const buffer =
        LOCKSTEP_FROM(library, zip_source_buffer_create)(m_state->bytes.data(), m_state->bytes.size(), 0, nullptr);
    m_state->zip.reset(LOCKSTEP_FROM(library, zip_open_from_source)(buffer, ZIP_RDONLY, nullptr));
    if (!m_state->zip) {
        LOCKSTEP_FROM(library, zip_source_free)(buffer);
        m_state->refuse();
    }
}

Archive::~Archive() = default;

std::vector<std::string> Archive::members() const
{
    std::vector<std::string> names;
    const auto nameOf = LOCKSTEP_FROM(m_state->library, zip_get_name);
    for (zip_uint64_t index = 0; const char *const name = nameOf(m_state->zip.get(), index, 0); ++index)
        if (!std::string_view(name).ends_with('/') && !std::string_view(name).starts_with("__MACOSX"))
            names.emplace_back(name);
    return names;
}

std::string Archive::read(const std::string &member)
{
    LazyLibrary &library = m_state->library;
    zip_stat_t facts{};
    if (LOCKSTEP_FROM(library, zip_stat)(m_state->zip.get(), member.c_str(), ZIP_FL_NOCASE, &facts) != 0)
        return {};
    m_state->unpackedBytes += static_cast<double>(facts.size);
    requireUnpackable(m_state->unpackedBytes, m_state->name);
    SwellingGuard guard(static_cast<double>(m_state->bytes.size()), m_state->name);
    const bool isText = extensionOf(member) != "npy" && extensionOf(member) != "mat";
    if (isText && guard.couldRefuse(static_cast<double>(facts.size)))
        m_state->forEachPiece(facts, [&guard](std::string_view piece) { guard.see(piece); });
    std::string content;
    m_state->forEachPiece(facts, [&content](std::string_view piece) { content += piece; });
    return content;
}

} // namespace lockstep
