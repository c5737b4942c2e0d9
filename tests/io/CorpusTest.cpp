#include "core/io/text/TextFile.h"
#include "tests/fuzz/Parsers.h"
#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

#include <QDir>

using namespace lockstep;
using namespace lockstep::test;

class CorpusTest : public QObject {
    Q_OBJECT

private slots:
    /// The fuzzers' seeds, and the inputs with which they once broke a parser.
    void everyInputAndEveryCutOfItIsReadOrRefused()
    {
        for (const auto &[name, parse] : parsers()) {
            const QFileInfoList inputs = QDir(sourcePath("tests/fuzz/corpus/" + asQt(name))).entryInfoList(QDir::Files);
            QVERIFY2(!inputs.isEmpty(), name.c_str());
            for (const QFileInfo &input : inputs) {
                const std::string bytes = readFileBytes(input.filePath().toStdString());
                for (std::size_t length = 0; length <= bytes.size(); ++length)
                    QVERIFY(!refusalOf([&] { parse(bytes.substr(0, length)); }).empty());
            }
        }
    }
};

LOCKSTEP_SUITE(CorpusTest)
#include "CorpusTest.moc"
