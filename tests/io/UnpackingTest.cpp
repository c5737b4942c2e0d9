#include "core/io/read/ChainReader.h"
#include "core/io/read/CostReader.h"
#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

#include <QDataStream>

#include <zlib.h>

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// A text of 60 MB or a little less, which packs to a few hundred kilobytes at most.
QByteArray swollen(const QByteArray &start, const QByteArray &repeated)
{
    return start + repeated.repeated(60'000'000 / repeated.size());
}

struct Deflated {
    explicit Deflated(const QByteArray &text)
        : data(qCompress(text).sliced(6).chopped(4)), // without Qt's length, and zlib's header and checksum
          checksum(crc32(0, reinterpret_cast<const Bytef *>(text.constData()), text.size())), size(text.size())
    {
    }

    QByteArray data;
    quint32 checksum;
    quint32 size;
};

template <typename... Numbers>
QByteArray littleEndianBytes(Numbers... numbers)
{
    QByteArray bytes;
    QDataStream stream(&bytes, QIODevice::WriteOnly);
    stream.setByteOrder(QDataStream::LittleEndian);
    (stream << ... << numbers);
    return bytes;
}

QByteArray gzipOf(const Deflated &file)
{
    return QByteArray("\x1F\x8B\x08\0\0\0\0\0\0\3", 10) + file.data + littleEndianBytes(file.checksum, file.size);
}

QByteArray zipOf(const QByteArray &name, const Deflated &file)
{
    const QByteArray facts = littleEndianBytes(quint16{20}, quint16{0}, quint16{8}, quint32{0}, file.checksum,
                                               quint32(file.data.size()), file.size, quint16(name.size()), quint16{0});
    const QByteArray member = "PK\3\4" + facts + name + file.data;
    const QByteArray index = "PK\1\2" + littleEndianBytes(quint16{20}) + facts + QByteArray(14, '\0') + name;
    return member + index + "PK\5\6"
        + littleEndianBytes(quint32{0}, quint16{1}, quint16{1}, quint32(index.size()), quint32(member.size()),
                            quint16{0});
}

} // namespace

class UnpackingTest : public QObject {
    Q_OBJECT

private slots:
    void textThatSwellsIsRefused_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("start");
        QTest::addColumn<QString>("repeated");
        QTest::newRow("JSON") << "p.json" << "{\"matrix\": [[" << "0,";
        QTest::newRow("CSV") << "p.csv" << "from,to,count\n" << "0,1,1\n";
        QTest::newRow("GraphML") << "p.graphml" << "<graphml><graph>" << R"(<edge source="0" target="0"/>)";
    }

    void textThatSwellsIsRefused()
    {
        QFETCH(QString, name);
        QFETCH(QString, start);
        QFETCH(QString, repeated);
        const Sandbox box;
        const Deflated file(swollen(start.toUtf8(), repeated.toUtf8()));
        const std::vector<std::string> states{"0", "1"};
        for (const QString &path :
             {box.write(name + ".gz", gzipOf(file)), box.write("p.zip", zipOf(name.toUtf8(), file))}) {
            const Source source = Source::ofPath(path.toStdString());
            VERIFY_CONTAINS(refusalOf([&] { readChain(source); }), "more than 50 MB and more than 200 times its size");
            VERIFY_CONTAINS(refusalOf([&] { readCost(source.inMemory(), {states}, {states}); }), "200 times");
        }
    }

    void aLiteralThatWouldNotFitIsRefusedWithTheEstimate()
    {
        const std::string row = '[' + QByteArray("0,").repeated(99).toStdString() + "1]";
        const std::string rows = '[' + QByteArray::fromStdString(row + ',').repeated(99).toStdString() + row + ']';
        for (const std::string &text : {rows, "{\"matrix\": " + rows + '}', "P = {'matrix': " + rows + '}'}) {
            const Source source = Source::ofBytes(text, "p.txt");
            QCOMPARE(readChain(source, {.memoryLimit = 1e6}).chain.size(), 100);
            VERIFY_CONTAINS(refusalOf([&] { readChain(source, {.memoryLimit = 1e5}); }), "10000 values needs about");
        }
    }

    void aMatrixOfMostlyZerosMaySwell()
    {
        const QByteArray row = QByteArray("0,").repeated(5000) + '1';
        for (const QByteArray &text : {swollen("", row + '\n'), swollen("[", '[' + row + "],")}) {
            const QByteArray packed = gzipOf(Deflated(text));
            QVERIFY(text.size() > 200 * packed.size());
            QVERIFY(Source::ofBytes(packed.toStdString(), "p.gz").text() == text.toStdString());
        }
    }
};

LOCKSTEP_SUITE(UnpackingTest)
#include "UnpackingTest.moc"
