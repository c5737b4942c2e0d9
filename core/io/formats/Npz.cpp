#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/formats/Npy.h"

namespace lockstep {
namespace {

using NpyArrays = std::map<std::string, NpyArray>;

EntryList sparseEntries(NpyArrays &arrays, const std::map<std::string, std::string> &failures,
                        const std::string &source, double memoryLimit)
{
    EntryList list{source};
    const std::string format = arrays["format"].texts.front();
    const auto valuesOf = [&](const char *name) {
        if (failures.contains(name))
            throw InputError(failures.at(name));
        if (!arrays.contains(name) || !arrays[name].texts.empty())
            list.refuse(0, concat("the sparse matrix is damaged: it has no numbers called ", inQuotes(name)));
        return std::as_const(arrays[name].values).values();
    };
    if (valuesOf("shape").size() != 2 || (format != "csr" && format != "csc" && format != "coo"))
        list.refuse(0,
                    concat("a sparse matrix in the form ", inQuotes(format), " cannot be read. Save it after tocsr()"));
    list.setSize(valuesOf("shape")[0], valuesOf("shape")[1]);
    const auto data = valuesOf("data");
    list.requireRoomFor(static_cast<double>(data.size()), memoryLimit);
    const auto indexAt = [&](std::span<const double> indices, std::size_t k, double end) {
        if (k >= indices.size() || !(indices[k] >= 0 && indices[k] < end))
            list.refuse(0, "the sparse matrix is damaged");
        return static_cast<int>(indices[k]);
    };
    if (format == "coo") {
        const auto rows = valuesOf("row");
        const auto columns = valuesOf("col");
        if (rows.size() != data.size() || columns.size() != data.size())
            list.refuse(0, "the sparse matrix is damaged");
        for (std::size_t k = 0; k < data.size(); ++k)
            list.entries.push_back({indexAt(rows, k, list.rows), indexAt(columns, k, list.columns), data[k]});
        return list;
    }
    const bool isByRows = format == "csr";
    const auto starts = valuesOf("indptr");
    const auto indices = valuesOf("indices");
    if (std::ssize(starts) != (isByRows ? list.rows : list.columns) + 1 || starts[0] != 0
        || !std::ranges::is_sorted(starts))
        list.refuse(0, "the sparse matrix is damaged");
    std::size_t k = 0;
    for (int line = 0; line < (isByRows ? list.rows : list.columns); ++line) {
        for (const std::size_t end = indexAt(starts, line + 1, static_cast<double>(data.size() + 1)); k < end; ++k) {
            const int other = indexAt(indices, k, isByRows ? list.columns : list.rows);
            list.entries.push_back({isByRows ? line : other, isByRows ? other : line, data[k]});
        }
    }
    return list;
}

} // namespace

Parsed readNpz(Archive &archive, const std::string &source, const ReadOptions &options)
{
    NpyArrays arrays;
    std::map<std::string, std::string> failures;
    std::vector<std::string> names;
    for (const std::string &member : archive.members()) {
        const std::string &name = names.emplace_back(member.substr(0, member.rfind(".npy")));
        const std::string bytes = archive.read(member);
        try {
            arrays[name] = parseNpy(bytes, concat(source, "#", name), options.memoryLimit);
        } catch (const InputError &error) { // it matters only if it is the one that is wanted
            failures[name] = error.what();
        }
    }
    if (arrays.contains("shape") && arrays.contains("format") && arrays["format"].texts.size() == 1)
        return {sparseEntries(arrays, failures, source, options.memoryLimit)};

    const auto matrices = filtered(names, [&](const std::string &name) {
        return arrays[name].values.rows() > 1 && arrays[name].values.columns() > 1;
    });
    const bool isPlain = options.part.empty() && matrices.size() == 1 && options.as != ReadAs::Sequence;
    const std::string chosen = isPlain ? matrices.front() : names[choosePart(names, "variable", source, options)];
    if (failures.contains(chosen))
        throw InputError(failures[chosen]);
    Parsed parsed = readNpy(std::move(arrays[chosen]), concat(source, "#", chosen), options);
    std::erase(names, chosen);
    if (Table *const table = std::get_if<Table>(&parsed.content);
        table && table->values.rows() == table->values.columns()) {
        const auto areNames = [&](const std::string &name) {
            return areDistinctNames(arrays[name].texts, table->values.rows());
        };
        if (std::ranges::count_if(names, areNames) == 1) {
            table->rowNames = table->columnNames = arrays[*std::ranges::find_if(names, areNames)].texts;
            std::erase_if(names, areNames);
        }
    }
    if (!names.empty() && options.part.empty())
        parsed.notices.push_back(Notice::ofFile(source, Notice::Kind::Ignored, ignoring("variable", names)));
    parsed.hasParts = true;
    return parsed;
}

} // namespace lockstep
