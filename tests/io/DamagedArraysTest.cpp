#include "core/base/Text.h"
#include "core/io/read/ChainReader.h"
#include "core/io/read/CostReader.h"
#include "core/io/text/TextFile.h"
#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

#include <QtEndian>

using namespace lockstep;
using namespace lockstep::test;

namespace {

const Matrix SampleMoves{{0.25, 0.75}, {1, 0}};

std::string bytesOfSample(const QString &name)
{
    return readFileBytes(sourcePath("tests/io/samples/" + name).toStdString());
}

template <typename Number>
std::string matNumbers(std::initializer_list<Number> numbers)
{
    std::string bytes(numbers.size() * sizeof(Number), '\0');
    qToLittleEndian<Number>(numbers.begin(), std::ssize(numbers), bytes.data());
    return bytes;
}

std::string matElement(int type, const std::string &data)
{
    return matNumbers({type, static_cast<int>(data.size())}) + data + std::string((8 - data.size() % 8) % 8, '\0');
}

std::string matDescription(int kind, int rows, int columns, const std::string &name)
{
    return matElement(6, matNumbers({kind, 0})) + matElement(5, matNumbers({rows, columns})) + matElement(1, name);
}

std::string matDoubles(const std::string &name, int rows, int columns, std::initializer_list<double> values)
{
    return matElement(14, matDescription(6, rows, columns, name) + matElement(9, matNumbers(values)));
}

std::string matCompressed(const std::string &variable)
{
    const std::string packed = qCompress(QByteArray::fromStdString(variable)).mid(4).toStdString();
    return matNumbers({15, static_cast<int>(packed.size())}) + packed;
}

std::string matNestedCells(int depth)
{
    const std::string description = matDescription(1, 1, 1, "c");
    const std::string innermost = matDoubles("", 1, 1, {1});
    std::string bytes;
    for (int inside = depth; inside > 0; --inside)
        bytes +=
            matNumbers({14, static_cast<int>(inside * (description.size() + 8) - 8 + innermost.size())}) + description;
    return bytes + innermost;
}

std::string matFile(const std::string &variables)
{
    std::string header = "MATLAB 5.0 MAT-file";
    header.resize(124, ' ');
    return header + std::string("\0\1IM", 4) + variables;
}

const std::string MatMoves = matDoubles("P", 2, 2, {0.25, 1, 0.75, 0});

Matrix costInMat(const std::string &bytes)
{
    const std::vector<std::string> names{"0", "1"};
    return readCost(Source::ofBytes(bytes, "c.mat"), {names}, {names}).cost;
}

std::string refusalOfMat(const std::string &bytes)
{
    return refusalOf([&] { costInMat(bytes); });
}

} // namespace

class DamagedArraysTest : public QObject {
    Q_OBJECT

private slots:
    void everyCutOfAMatFileIsRefused()
    {
        for (const std::string &bytes : {matFile(MatMoves), matFile(matCompressed(MatMoves)),
                                         bytesOfSample("version-4.mat"), bytesOfSample("version-7.3.mat")}) {
            QVERIFY(costInMat(bytes) == SampleMoves);
            for (std::size_t cut = 1; cut < std::min<std::size_t>(bytes.size() - 4, 40); ++cut)
                VERIFY_CONTAINS(refusalOfMat(bytes.substr(0, bytes.size() - cut)), "cut short");
        }
    }

    void noFlippedBitOfACompressedVariableChangesANumber()
    {
        const std::string whole = matFile(matCompressed(MatMoves));
        for (std::size_t bit = 8 * matFile("").size(); bit < 8 * whole.size(); ++bit) {
            std::string bytes = whole;
            bytes[bit / 8] = static_cast<char>(bytes[bit / 8] ^ (1 << bit % 8));
            // A few bits of a zlib stream are padding, or choose between codes for the same bytes.
            if (const std::string refusal = refusalOfMat(bytes); refusal != "accepted")
                VERIFY_CONTAINS(refusal, "c.mat: the file is ");
            else
                QVERIFY(costInMat(bytes) == SampleMoves);
        }
    }

    void aVariableMustHoldWhatItsSizeSays()
    {
        VERIFY_CONTAINS(refusalOfMat(matFile(matDoubles("P", 2, 2, {0.25, 1, 0.75}))), "at byte 128 does not hold");
        VERIFY_CONTAINS(refusalOfMat(matFile(matElement(14, matDescription(1, 50'000, 40'000, "c")))), "does not hold");
    }

    void theInsidesOfAnObjectAreNoSequence()
    {
        const std::string table =
            matElement(14,
                       matElement(6, matNumbers({17, 0})) + matElement(1, "T") + matElement(1, "MCOS")
                           + matElement(1, "table") + matDoubles("", 1, 1, {1}));
        const std::string insides = matElement(14, matDescription(9, 1, 8, "") + matElement(2, "\1\2\1\1\2\2\1\2"));
        const auto read = [](const std::string &variables) {
            return readChain(Source::ofBytes(matFile(variables), "p.mat"));
        };
        VERIFY_CONTAINS(refusalOf([&] { read(table + insides); }), "\"T\" is a MATLAB object");
        VERIFY_CONTAINS(refusalOf([&] { read(insides); }), "no variable is a matrix");
        for (const std::string &first : {table, matCompressed(table)}) {
            const ChainReading beside = read(concat(first, MatMoves, insides));
            QVERIFY(beside.chain.transitions().toDense() == SampleMoves);
            VERIFY_CONTAINS(joined(beside.notices), "ignored the variable \"T\".");
        }
    }

    void whatOctaveWritesOddlyDoesNotSpoilTheRest()
    {
        const std::string logical =
            matElement(14,
                       matDescription(0x209, 2, 2, "L") + matElement(5, matNumbers({1, 0}))
                           + matElement(5, matNumbers({0, 1, 2})) + matElement(9, matNumbers({1.0, 1.0})));
        const auto overstated = [](const std::string &content, int excess) {
            return matNumbers({14, static_cast<int>(content.size()) + excess}) + content;
        };
        const std::string text = overstated(matDescription(4, 2, 2, "t") + matNumbers({0x40010}) + "acbd", 4);
        const std::string cells = overstated(matDescription(1, 1, 2, "c") + text + text, 8);
        const Sandbox box;
        const std::string path =
            box.write("p.mat", QByteArray::fromStdString(matFile(logical + matCompressed(cells) + MatMoves + text)))
                .toStdString();
        QVERIFY(readChain(Source::ofPath(path + "#P")).chain.transitions().toDense() == SampleMoves);
        VERIFY_CONTAINS(refusalOf([&] { readChain(Source::ofPath(path + "#L")); }), "Save double() of it");
        const ChainReading first = readChain(Source::ofBytes(matFile(MatMoves + text + logical), "p.mat"));
        QVERIFY(first.chain.transitions().toDense() == SampleMoves);
        VERIFY_CONTAINS(joined(first.notices), "the variables after \"t\" cannot be read");
    }

    void cellsNestOnlySoDeep()
    {
        QVERIFY(costInMat(matFile(matNestedCells(256) + MatMoves)) == SampleMoves);
        for (const std::string &bytes : {matFile(matNestedCells(257)), matFile(matCompressed(matNestedCells(100'000))),
                                         bytesOfSample("cell-in-itself-7.3.mat")})
            VERIFY_CONTAINS(refusalOfMat(bytes), "nested deeper than the limit of 256");
    }

    void complexSparseMatricesAreRefused()
    {
        VERIFY_CONTAINS(refusalOf([] { readChain(Source::ofBytes(bytesOfSample("complex-sparse.npz"), "p.npz")); }),
                        "p.npz#data: the array holds neither real numbers");
        // Version 4 lists rows, columns, real parts and imaginary parts, and ends each list with the size.
        const std::string entries = matNumbers({1.0, 2.0, 1.0, 2.0, 0.5, 0.0, 0.5, 0.0});
        VERIFY_CONTAINS(refusalOfMat(matNumbers({2, 2, 4, 0, 2}) + std::string("P\0", 2) + entries), "real numbers");
    }
};

LOCKSTEP_SUITE(DamagedArraysTest)
#include "DamagedArraysTest.moc"
