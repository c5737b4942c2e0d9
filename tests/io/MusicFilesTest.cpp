#include "core/base/Numeric.h"
#include "core/io/formats/Midi.h"
#include "core/io/read/ChainReader.h"
#include "core/io/store/ProjectFile.h"
#include "core/io/write/Export.h"
#include "core/io/write/Synthesiser.h"
#include "tests/support/Checks.h"
#include "tests/support/Models.h"
#include "tests/support/Sandbox.h"

#include <QtEndian>

#include <complex>

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// With a bar after each sequence.
QString notesIn(const QByteArray &file, const std::string &tracks = {})
{
    const Observations heard =
        readObservations(Source::ofBytes(file.toStdString(), "a.mid"), {.part = tracks}).observations;
    std::string text;
    for (const std::vector<int> &sequence : heard.sequences) {
        for (const int symbol : sequence)
            text += heard.symbols[symbol] + ' ';
        text += '|';
    }
    return asQt(text);
}

ChainReading readJson(const std::string &text, const ReadOptions &options = {})
{
    return readChain(Source::ofBytes(text, "m.hmm.json"), options);
}

/// Of the notes within five semitones of `near`, the loudest in one channel of a stretch of the file.
int loudestNote(const std::string &wav, int channel, int firstFrame, int frames, int near)
{
    std::vector<double> strengths;
    for (int note = near - 5; note <= near + 5; ++note) {
        const double turn = 2 * std::numbers::pi * 440 * std::pow(2, (note - 69) / 12.0) / Synthesiser::FramesPerSecond;
        std::complex<double> total;
        for (int frame = firstFrame; frame < firstFrame + frames; ++frame)
            total +=
                std::polar(1.0, turn * frame) * (1.0 * qFromLittleEndian<qint16>(&wav[44 + 4 * frame + 2 * channel]));
        strengths.push_back(std::abs(total));
    }
    return near - 5 + indexOfLargest(strengths);
}

} // namespace

class MusicFilesTest : public QObject {
    Q_OBJECT

private slots:
    void tracksSoundTogetherOrAreChosen()
    {
        const QList<QByteArray> tracks{melodyTrack({72, 74}), melodyTrack({48, 50}, 1), melodyTrack({35, 36}, 9)};
        QCOMPARE(notesIn(midiFile(1, tracks)), "48 72 50 74 |");
        QCOMPARE(notesIn(midiFile(1, tracks), "2"), "48 50 |");
        QCOMPARE(notesIn(midiFile(2, tracks)), "72 74 |48 50 |");
        VERIFY_CONTAINS(refusalOf([&] { notesIn(midiFile(1, tracks), "3"); }), "no notes, only percussion");
        VERIFY_CONTAINS(refusalOf([&] { notesIn(midiFile(1, tracks), "4"); }), "there is no track \"4\"");
        VERIFY_CONTAINS(refusalOf([&] { notesIn(midiFile(0, {{}})); }), "a.mid: this MIDI file has no notes.");
    }

    void otherChannelsCanBeDrums()
    {
        for (const char *toDrums :
             {"00b00078", "00f00a4110421240111502187f", "00f00843104c00007e00f700b0007f", "00f00843104c08000702f7"})
            QCOMPARE(notesIn(midiFile(0, {melodyTrack({60, 62}) + QByteArray::fromHex(toDrums) + melodyTrack({40})})),
                     "60 62 |");
    }

    void aPieceRepeatsSoThatItsLastNoteIsNoDeadEnd()
    {
        const Source piece = Source::ofBytes(midiFile(0, {melodyTrack({60, 62, 64})}).toStdString(), "piece");
        QVERIFY(readChain(piece).chain.transitions().toDense() == (Matrix{{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}));
        QCOMPARE(readChain(piece, {.order = 2}).chain.size(), 3);
    }

    void damageIsNamedWithItsPlace()
    {
        const QByteArray whole = midiFile(0, {melodyTrack({60, 62})});
        VERIFY_CONTAINS(refusalOf([&] { notesIn(whole.chopped(3)); }), "cut short");
        VERIFY_CONTAINS(refusalOf([&] { notesIn(midiFile(0, {QByteArray::fromHex("003c40")})); }), "track 1, byte 24");
        VERIFY_CONTAINS(refusalOf([&] { notesIn("60 62"); }), "not a Standard MIDI File");
    }

    void anExportedDuetHasItsNotesAndItsPitches()
    {
        const Duet duet{{72, 76, 76, 69}, {55, 60, 57, 52}};
        const QByteArray midi = QByteArray::fromStdString(midiOf(duet, 120));
        QCOMPARE(notesIn(midi, "2") + notesIn(midi, "3"), "72 76 76 69 |55 60 57 52 |");

        std::string wav;
        writeWav(duet, 120, [&](std::string_view bytes) { wav += bytes; });
        constexpr int Frames = Synthesiser::FramesPerSecond / 2;
        QCOMPARE(qFromLittleEndian<quint32>(&wav[40]), wav.size() - 44);
        for (int step = 0; step < duet.length(); ++step) {
            QCOMPARE(loudestNote(wav, 0, step * Frames, Frames, duet.x[step] + 2), duet.x[step]);
            QCOMPARE(loudestNote(wav, 1, step * Frames, Frames, duet.y[step] - 2), duet.y[step]);
        }
        qputenv("LOCKSTEP_SOUND_FONT", sourcePath("README.md").toUtf8());
        VERIFY_CONTAINS(refusalOf([] { const Synthesiser synthesiser; }), "README.md: FluidSynth cannot read");
        qunsetenv("LOCKSTEP_SOUND_FONT");
    }

    void aModelReadsBackExactly()
    {
        const Sandbox box;
        for (const int layers : {1, 3}) {
            Random random(layers);
            const Hmm model = randomNoteModel(layers, random);
            exportChain(box.path("m.hmm.json").toStdString(), model);
            const ChainReading reading = readJson(box.read("m.hmm.json").toStdString());
            QVERIFY(reading.chain == model.hidden && reading.emission == model.emission && reading.notices.empty());
        }
    }

    void aFaultyModelIsRefusedWithThePlace()
    {
        const auto refusalOfEmission = [](const std::string &rest) {
            return refusalOf([&] { readJson(R"({"transition": [[0, 1], [1, 0]], )" + rest + '}'); });
        };
        VERIFY_CONTAINS(refusalOfEmission(R"("emission": [[1], [1]])"), "symbols is missing");
        VERIFY_CONTAINS(refusalOfEmission(R"("symbols": [1], "emission": [[1], [0.5]])"),
                        "state \"1\" that sum to 0.5");
        VERIFY_CONTAINS(refusalOfEmission(R"("symbols": [1, 2], "emission": [[1, 0], [1]])"),
                        "emission[1] has 1 entry");
        VERIFY_CONTAINS(refusalOfEmission(R"("symbols": [1, 2], "emission": [[1, 0], [2, -1]])"), "negative");
        VERIFY_CONTAINS(refusalOfEmission(R"("symbols": [1, "1"], "emission": [[1, 0], [0, 1]])"), "two symbols");
        VERIFY_CONTAINS(refusalOfEmission(R"("symbols": [1], "emission": [[[1], [1]], [[1], [1]]])"),
                        "2 rows of emissions in layer 2");
        const ChainReading dropped =
            readJson(R"({"transition": [[0, 0], [0, 1]], "symbols": [1, 2], "emission": [[1, 0], [0, 1]]})",
                     {.deadEnds = DeadEnds::Drop});
        QVERIFY(dropped.emission.layers[0] == (Matrix{{0, 1}}));
    }

    void versionTwoOpensWholeAndSavesAgain()
    {
        Project project = readProjectFile(sourcePath("tests/io/projects/version-2.lockstep").toStdString());
        QVERIFY(
            project.chain(Side::X).emission()
            == (Emission{{"C4", "G4"}, {Matrix{{1, 0, 0}, {0, 0.5, 0.5}}, Matrix{{1, 0}, {0.25, 0.75}, {0.5, 0.25}}}}));
        QVERIFY(project.layering == Layering::Nested && project.costPreset() == CostPreset::Tiered);
        VERIFY_CONTAINS(*project.fault(), "in layer 2 that sum to 0.75");
        for (int removed = 0; removed < 2; ++removed) {
            std::string text;
            writeProject(project, [&](std::string_view part) { text += part; });
            QVERIFY(parseProject(text, "p") == project);
            project.removeStates(Side::X, removed == 0 ? std::vector{0, 1} : std::vector<int>());
        }
    }

    void theDuetLessonIsWhatItsMelodiesFit()
    {
        const Project lesson = readProjectFile(sourcePath("resources/examples/duet.lockstep").toStdString());
        for (const auto &[side, file] : {std::pair{Side::X, "ode-to-joy.txt"}, {Side::Y, "twinkle.txt"}}) {
            const Source melody = Source::ofPath(sourcePath(QString("resources/melodies/") + file).toStdString());
            const Hmm fitted = readChain(melody, {.fit = FitOptions{.states = 4}, .repeats = true}).hmm();
            const std::vector<double> shares = symbolFrequencies(lesson.chain(side).toHmm());
            QVERIFY(fitted.symbols() == lesson.chain(side).emission().symbols);
            for (std::size_t symbol = 0; symbol < shares.size(); ++symbol)
                VERIFY_CLOSE(shares[symbol], symbolFrequencies(fitted)[symbol], 1e-3, file);
        }
    }
};

LOCKSTEP_SUITE(MusicFilesTest)
#include "MusicFilesTest.moc"
