#include "tests/support/Models.h"

#include "core/base/Numeric.h"
#include "core/chain/ChainStructure.h"
#include "core/chain/Generators.h"
#include "core/coupling/Draws.h"

#include <QDataStream>
#include <QIODevice>
#include <QList>

namespace lockstep::test {

Hmm randomNoteModel(int layers, Random &random)
{
    Hmm model{softmaxChain(3, 1, random)};
    for (int layer = 0, rows = 3; layer < layers; ++layer) {
        Matrix &matrix = model.emission.layers.emplace_back(rows, 3 + random.below(4));
        for (int row = 0; row < rows; ++row) {
            for (int column = 0; column < matrix.columns(); ++column)
                matrix(row, column) =
                    column == row % matrix.columns() || random.below(3) > 0 ? 0.05 + random.uniform() : 0;
            normalise({&matrix(row, 0), matrix.row(row).size()});
        }
        rows = matrix.columns();
    }
    model.emission.symbols = defaultStateNames(model.emission.layers.back().columns(), 60 + random.below(8));
    return model;
}

std::vector<double> symbolFrequencies(const Hmm &model)
{
    const std::vector<double> law = stationaryMasses(model.hidden.transitions());
    const Matrix emitted = model.emission.flattened().transposed();
    std::vector<double> shares(emitted.rows());
    for (int symbol = 0; symbol < emitted.rows(); ++symbol)
        shares[symbol] = dot(law, emitted.row(symbol));
    return shares;
}

Observations sampleOf(const Hmm &model, int length, std::uint64_t seed)
{
    Random random(seed);
    const Matrix moves = model.hidden.transitions().toDense();
    const Matrix emitted = model.emission.flattened();
    std::vector<int> sequence;
    for (int state = 0; std::ssize(sequence) < length; state = drawIndex(moves.row(state), random.uniform()))
        sequence.push_back(drawIndex(emitted.row(state), random.uniform()));
    return {model.symbols(), {sequence}};
}

QByteArray midiFile(int format, const QList<QByteArray> &tracks)
{
    QByteArray bytes;
    QDataStream stream(&bytes, QIODevice::WriteOnly);
    stream.writeRawData("MThd", 4);
    stream << quint32{6} << static_cast<quint16>(format) << static_cast<quint16>(tracks.size()) << quint16{96};
    for (const QByteArray &track : tracks) {
        stream.writeRawData("MTrk", 4);
        stream << track + QByteArray::fromHex("00ff2f00");
    }
    return bytes;
}

QByteArray melodyTrack(const QList<int> &notes, int channel)
{
    QByteArray events;
    for (const int note : notes)
        for (const int byte : {0, 0x90 + channel, note, 64, 48, note, 0})
            events += static_cast<char>(byte);
    return events;
}

} // namespace lockstep::test
