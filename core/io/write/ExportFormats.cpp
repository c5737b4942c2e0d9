#include "core/io/write/ExportFormats.h"

#include "core/base/Text.h"
#include "core/coupling/SparseCoupling.h"
#include "core/io/formats/GraphFiles.h"
#include "core/io/formats/HmmFile.h"
#include "core/io/formats/MatFile.h"
#include "core/io/formats/MatrixMarket.h"
#include "core/io/formats/Npy.h"
#include "core/io/formats/Tikz.h"
#include "core/io/text/DelimitedText.h"

#include <array>

namespace lockstep {
namespace {

void writeCsv(const NamedMatrix &matrix, const TextSink &write)
{
    std::string text = matrix.isSparse ? "from,to,probability" : "";
    for (int column = 0; !matrix.isSparse && column < matrix.columns(); ++column)
        text += ',' + csvField(matrix.columnNames[column]);
    write(text + '\n');
    for (int row = 0; row < matrix.rows(); ++row) {
        const std::string name = csvField(matrix.rowNames[row]);
        text = matrix.isSparse ? "" : name;
        if (matrix.isSparse) {
            for (const auto &[column, value] : matrix.row(row))
                text += concat(name, ",", csvField(matrix.columnNames[column]), ",", formatExact(value), "\n");
        } else {
            for (const double value : matrix.denseRow(row))
                text += ',' + formatExact(value);
            text += '\n';
        }
        write(text);
    }
}

/// Only the hidden chain, as a matrix.
template <void (*Write)(const NamedMatrix &, const TextSink &)>
void asMatrix(const Hmm &model, std::span<const Point> /*positions*/, const TextSink &write)
{
    const Chain &chain = model.hidden;
    const auto row = [&chain](int state) { return transitionsIn(chain.transitions(), state); };
    Write({"P", chain.names(), chain.names(), row}, write);
}

void asHmmFile(const Hmm &model, std::span<const Point> /*positions*/, const TextSink &write)
{
    JsonWriter json(write);
    writeHmmFields(json.beginObject(), model);
    json.endObject();
}

void asPicture(const Hmm &model, std::span<const Point> positions, const TextSink &write)
{
    if (positions.empty())
        writeTikz(model.hidden, layOut(model.hidden.transitions()), write);
    else
        writeTikz(model.hidden, positions, write);
}

constexpr auto Formats = std::to_array<ExportFormat>({
    {"csv", asMatrix<writeCsv>, writeCsv},
    {"mtx", asMatrix<writeMatrixMarket>, writeMatrixMarket},
    {"npy", asMatrix<writeNpy>, writeNpy, requireFitsNpy},
    {"mat", asMatrix<writeMatFile>, writeMatFile},
    {"dot", asMatrix<writeDot>},
    {"json", asHmmFile},
    {"tex", asPicture},
});

} // namespace

std::span<const ExportFormat> exportFormats()
{
    return Formats;
}

std::string csvField(std::string_view text)
{
    return textField(text, ',');
}

} // namespace lockstep
