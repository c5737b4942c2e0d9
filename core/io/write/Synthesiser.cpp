#include "core/io/write/Synthesiser.h"

#include "core/base/Execution.h"
#include "core/base/Text.h"
#include "core/io/text/LazyLibrary.h"

#include <QFileInfo>
#include <QtEndian>
#include <fluidsynth.h>

#include <cmath>

namespace lockstep {

namespace {

std::string soundFontPath()
{
    const QString chosen = qEnvironmentVariable("LOCKSTEP_SOUND_FONT");
    const QStringList packaged{"/usr/share/sounds/sf2/TimGM6mb.sf2", "/usr/share/sounds/sf2/default-GM.sf2",
                               "/usr/share/sounds/sf3/default-GM.sf3", "/usr/share/soundfonts/default.sf2"};
    for (const QString &path : chosen.isEmpty() ? packaged : QStringList{chosen})
        if (QFileInfo(path).isFile())
            return path.toStdString();
    throw InputError(
        chosen.isEmpty()
            ? "There is no sound font. Install timgm6mb-soundfont, or name a .sf2 file in LOCKSTEP_SOUND_FONT."
            : concat("LOCKSTEP_SOUND_FONT names ", chosen.toStdString(), ", which is not a file."));
}

std::string littleEndian(std::size_t value, int width)
{
    std::string bytes;
    for (int place = 0; place < width; ++place)
        bytes += static_cast<char>(value >> (8U * place));
    return bytes;
}

constexpr int BytesPerFrame = 4;
constexpr int FadingFrames = Synthesiser::FramesPerSecond;

int framesPerNoteAt(double notesPerMinute)
{
    return static_cast<int>(std::lround(Synthesiser::FramesPerSecond * 60 / notesPerMinute));
}

/// Throws InputError if the format cannot hold them.
std::size_t wavBytes(int length, double notesPerMinute)
{
    const std::size_t bytes =
        BytesPerFrame * (static_cast<std::size_t>(length) * framesPerNoteAt(notesPerMinute) + FadingFrames);
    if (bytes > MaxFileBytes)
        throw InputError(concat("A WAV file of ", length, " notes would take ", formatBytes(static_cast<double>(bytes)),
                                ", and the limit is ", formatBytes(MaxFileBytes), ". Shorten the sample."));
    return bytes;
}

} // namespace

struct Synthesiser::Engine {
    std::unique_ptr<fluid_settings_t, decltype(&delete_fluid_settings)> settings{nullptr, nullptr};
    std::unique_ptr<fluid_synth_t, decltype(&delete_fluid_synth)> synth{nullptr, nullptr};
    decltype(&fluid_synth_noteon) noteOn = nullptr;
    decltype(&fluid_synth_all_notes_off) allNotesOff = nullptr;
    decltype(&fluid_synth_write_s16) write = nullptr;
};

Synthesiser::Synthesiser() : m_engine(std::make_unique<Engine>())
{
    constexpr int Pan = 10;
    const std::string font = soundFontPath();
    LazyLibrary fluid(LOCKSTEP_FLUIDSYNTH_LIBRARY);
    for (const int level : {FLUID_ERR, FLUID_WARN, FLUID_INFO})
        LOCKSTEP_FROM(fluid, fluid_set_log_function)(level, nullptr, nullptr);
    // FluidSynth's own drivers would probe the sound system, and complain where there is none.
    std::array<const char *, 1> noDrivers{};
    LOCKSTEP_FROM(fluid, fluid_audio_driver_register)(noDrivers.data());

    m_engine->settings = {LOCKSTEP_FROM(fluid, new_fluid_settings)(), LOCKSTEP_FROM(fluid, delete_fluid_settings)};
    fluid_settings_t *const settings = m_engine->settings.get();
    LOCKSTEP_FROM(fluid, fluid_settings_setnum)(settings, "synth.sample-rate", FramesPerSecond);
    LOCKSTEP_FROM(fluid, fluid_settings_setnum)(settings, "synth.gain", 1.2);
    for (const char *off : {"synth.reverb.active", "synth.chorus.active", "synth.lock-memory"})
        LOCKSTEP_FROM(fluid, fluid_settings_setint)(settings, off, 0);
    m_engine->synth = {LOCKSTEP_FROM(fluid, new_fluid_synth)(settings), LOCKSTEP_FROM(fluid, delete_fluid_synth)};
    if (!m_engine->synth
        || LOCKSTEP_FROM(fluid, fluid_synth_sfload)(m_engine->synth.get(), font.c_str(), 1) == FLUID_FAILED)
        throw InputError(font + ": FluidSynth cannot read this sound font.");
    for (const int channel : {0, 1})
        LOCKSTEP_FROM(fluid, fluid_synth_cc)(m_engine->synth.get(), channel, Pan, VoicePans[channel]);
    m_engine->noteOn = LOCKSTEP_FROM(fluid, fluid_synth_noteon);
    m_engine->allNotesOff = LOCKSTEP_FROM(fluid, fluid_synth_all_notes_off);
    m_engine->write = LOCKSTEP_FROM(fluid, fluid_synth_write_s16);
}

Synthesiser::~Synthesiser() = default;

void Synthesiser::strike(int xNote, int yNote)
{
    for (const auto &[channel, note] : {std::pair{0, xNote}, {1, yNote}}) {
        m_engine->allNotesOff(m_engine->synth.get(), channel);
        if (note >= 0)
            m_engine->noteOn(m_engine->synth.get(), channel, note, VoiceVelocity);
    }
}

std::vector<std::int16_t> Synthesiser::render(int frames)
{
    std::vector<std::int16_t> samples(2 * static_cast<std::size_t>(frames));
    m_engine->write(m_engine->synth.get(), frames, samples.data(), 0, 2, samples.data(), 1, 2);
    return samples;
}

void requireWavPossible(int length, double notesPerMinute)
{
    wavBytes(length, notesPerMinute);
    soundFontPath();
    LazyLibrary(LOCKSTEP_FLUIDSYNTH_LIBRARY).resolve("new_fluid_synth");
}

void writeWav(const Duet &duet, double notesPerMinute, const TextSink &write, const std::stop_token &stop)
{
    const int framesPerNote = framesPerNoteAt(notesPerMinute);
    const std::size_t bytes = wavBytes(duet.length(), notesPerMinute);
    Synthesiser synthesiser;
    write(concat("RIFF", littleEndian(bytes + 36, 4), "WAVEfmt ", littleEndian(16, 4), littleEndian(1, 2),
                 littleEndian(2, 2), littleEndian(Synthesiser::FramesPerSecond, 4),
                 littleEndian(BytesPerFrame * Synthesiser::FramesPerSecond, 4), littleEndian(BytesPerFrame, 2),
                 littleEndian(16, 2), "data", littleEndian(bytes, 4)));
    for (int step = 0; step <= duet.length(); ++step) {
        throwIfStopped(stop);
        const bool isOver = step == duet.length();
        synthesiser.strike(isOver ? -1 : duet.x[step], isOver ? -1 : duet.y[step]);
        std::vector<std::int16_t> samples = synthesiser.render(isOver ? FadingFrames : framesPerNote);
        qToLittleEndian<std::int16_t>(samples.data(), std::ssize(samples), samples.data());
        write({reinterpret_cast<const char *>(samples.data()), 2 * samples.size()});
    }
}

} // namespace lockstep
