#include "core/io/formats/Midi.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/formats/MoveCounter.h"
#include "core/io/text/Lines.h"
#include "core/io/text/TextFile.h"

#include <cmath>
#include <set>
#include <utility>

namespace lockstep {

namespace {

using namespace std::string_view_literals;

constexpr int NoteOff = 0x80;
constexpr int NoteOn = 0x90;
constexpr int Control = 0xB0;
constexpr int Program = 0xC0;
constexpr int Pressure = 0xD0;
constexpr int Exclusive = 0xF0;
constexpr int Escape = 0xF7;
constexpr int Meta = 0xFF;
constexpr int TrackName = 0x03;
constexpr int EndOfTrack = 0x2F;

class Bytes {
public:
    Bytes(std::string_view all, std::size_t start, std::string place)
        : m_all(all), m_next(start), m_place(std::move(place))
    {
    }

    bool isAtEnd() const { return m_next >= m_all.size(); }
    std::size_t position() const { return m_next; }

    std::string_view take(std::size_t count)
    {
        if (count > m_all.size() - m_next)
            refuse("it is cut short");
        return m_all.substr(std::exchange(m_next, m_next + count), count);
    }

    std::size_t number(int width)
    {
        std::size_t value = 0;
        for (const unsigned char byte : take(width))
            value = value << 8U | byte;
        return value;
    }

    int byte() { return static_cast<int>(number(1)); }

    int dataByte()
    {
        const int value = byte();
        if (value > 0x7F)
            refuse("a message is incomplete");
        return value;
    }

    std::size_t variableNumber()
    {
        std::size_t value = 0;
        for (int count = 0; count < 4; ++count) {
            const std::size_t part = number(1);
            value = value << 7U | (part & 0x7FU);
            if (part < 0x80)
                return value;
        }
        refuse("a number is too long");
    }

    [[noreturn]] void refuse(std::string_view cause) const
    {
        throw InputError(concat(m_place, ", byte ", m_next, ": the MIDI file is damaged: ", cause, "."));
    }

private:
    std::string_view m_all;
    std::size_t m_next;
    std::string m_place;
};

/// A note that begins, or a message that may turn a channel into drums.
struct Event {
    long long tick;
    int track;
    int status;
    int value = 0;
    std::string_view exclusive = {};
};

/// Returns the track's name.
std::string readTrack(Bytes bytes, int track, std::vector<Event> &events)
{
    std::string name;
    long long tick = 0;
    int running = 0;
    while (!bytes.isAtEnd()) {
        tick += static_cast<long long>(bytes.variableNumber());
        const int first = bytes.byte();
        if (first == Meta) {
            const int type = bytes.byte();
            if (type == EndOfTrack)
                break;
            if (const std::string_view text = bytes.take(bytes.variableNumber()); type == TrackName && name.empty())
                name = text.substr(0, text.find('\0'));
        } else if (first == Exclusive || first == Escape) {
            events.push_back({tick, track, Exclusive, 0, bytes.take(bytes.variableNumber())});
        } else {
            running = first > 0x7F ? first : running;
            if (running == 0 || running > Exclusive)
                bytes.refuse("this is not the start of a message");
            const int kind = running & 0xF0;
            const int key = first > 0x7F ? bytes.dataByte() : first;
            const int amount = kind == Program || kind == Pressure ? 0 : bytes.dataByte();
            if ((kind == NoteOn && amount > 0) || (kind == Control && key == 0))
                events.push_back({tick, track, running, kind == NoteOn ? key : amount});
        }
    }
    return name;
}

/// Channel 10 is percussion, unless a bank of General MIDI 2 or XG, or a message of GS or XG, says otherwise.
class DrumChannels {
public:
    bool holds(int channel) const { return m_drums.contains(channel); }

    void follow(const Event &event)
    {
        const std::string_view message = event.exclusive;
        if ((event.status & 0xF0) == Control) {
            const int channel = event.status & 0x0F;
            set(channel,
                event.value == 120 || (m_isXg && event.value >= 126)
                    || (event.value != 121 && m_parts.contains(channel)));
        } else if (message.size() > 7 && message[0] == 0x41 && message.substr(2, 3) == "\x42\x12\x40"
                   && (message[5] & 0xF0) == 0x10 && message[6] == 0x15) {
            const int part = message[5] & 0x0F; // GS numbers channel 10 first
            const int channel = part == 0 ? 9 : part <= 9 ? part - 1 : part;
            set(channel, message[7] != 0);
            m_parts = m_drums;
        } else if (message.size() > 5 && message[0] == 0x43 && message.substr(2, 4) == "\x4C\0\0\x7E"sv) {
            m_isXg = true;
        } else if (message.size() > 6 && message[0] == 0x43 && message.substr(2, 2) == "\x4C\x08" && message[5] == 0x07
                   && (message[4] & 0xF0) == 0) { // XG's part mode: 0 is a voice, and the rest are drums
            set(message[4], message[6] != 0);
            m_parts = m_drums;
        }
    }

private:
    void set(int channel, bool isDrums)
    {
        m_drums.erase(channel);
        if (isDrums)
            m_drums.insert(channel);
    }

    std::set<int> m_parts{9};
    std::set<int> m_drums{9};
    bool m_isXg = false;
};

std::set<int> chosenTracks(const std::string &choice, int count, const std::string &source)
{
    std::set<int> tracks;
    for (int track = 0; choice.empty() && track < count; ++track)
        tracks.insert(track);
    for (Lines lines(choice, '#'); lines.next();) {
        for (const std::string_view word : lines.words()) {
            const double number = parseDecimal(word).value_or(0);
            if (number < 1 || number > count || !isWholeNumber(number))
                throw InputError(
                    concat(source, ": there is no track ", inQuotes(word), "; they go from 1 to ", count, "."));
            tracks.insert(static_cast<int>(number) - 1);
        }
    }
    return tracks;
}

std::string bigEndian(std::size_t value, int width)
{
    std::string bytes;
    while (width-- > 0)
        bytes += static_cast<char>(value >> (8U * width));
    return bytes;
}

std::string trackChunk(const std::string &name, const std::string &events)
{
    const std::string content = concat("\0\xFF\x03"sv, bigEndian(name.size(), 1), name, events, "\0\xFF\x2F\0"sv);
    return "MTrk" + bigEndian(content.size(), 4) + content;
}

} // namespace

bool isMidi(const Source &source)
{
    return source.extension() == "mid" || source.extension() == "midi"
        || (!source.isFolder() && !source.isFamily() && source.firstBytes().starts_with("MThd\0"sv));
}

MidiFile parseMidi(const Source &source)
{
    const std::string all = source.bytes();
    const std::size_t start = all.starts_with("RIFF") ? all.find("MThd") : 0;
    if (start == std::string::npos || all.compare(start, 4, "MThd") != 0)
        throw InputError(source.name()
                         + (all.empty() ? ": the file is empty." : ": this is not a Standard MIDI File."));
    Bytes bytes(all, start + 4, source.name());
    const std::size_t headerLength = bytes.number(4);
    const std::size_t format = bytes.number(2);
    const std::size_t trackCount = bytes.number(2);
    if (format > 2 || headerLength < 6)
        bytes.refuse("its header is not valid");
    bytes.take(headerLength - 4);

    MidiFile file{format == 2, {}};
    std::vector<Event> events;
    while (file.tracks.size() < trackCount) {
        const bool isTrack = bytes.take(4) == "MTrk";
        const std::size_t length = bytes.take(bytes.number(4)).size();
        if (!isTrack)
            continue;
        const int track = static_cast<int>(file.tracks.size());
        const Bytes content(std::string_view(all).substr(0, bytes.position()), bytes.position() - length,
                            concat(source.name(), ", track ", track + 1));
        file.tracks.push_back({decodeText(readTrack(content, track, events), source.name()), {}});
    }

    std::ranges::stable_sort(events, {}, &Event::tick);
    DrumChannels drums;
    for (const Event &event : events) {
        if ((event.status & 0xF0) != NoteOn)
            drums.follow(event);
        else if (drums.holds(event.status & 0x0F))
            ++file.tracks[event.track].percussionCount;
        else
            file.tracks[event.track].notes.push_back({event.tick, event.value});
    }
    return file;
}

EntryList readMidi(const Source &source, const ReadOptions &options)
{
    const MidiFile file = parseMidi(source);
    std::vector<std::vector<MidiTrack::Note>> pieces(1);
    long long percussion = 0;
    long long count = 0;
    for (const int track : chosenTracks(options.part, static_cast<int>(file.tracks.size()), source.name())) {
        if (file.areTracksSeparate)
            pieces.emplace_back();
        std::ranges::copy(file.tracks[track].notes, std::back_inserter(pieces.back()));
        percussion += file.tracks[track].percussionCount;
        count += std::ssize(file.tracks[track].notes);
    }
    if (count == 0)
        throw InputError(concat(source.name(),
                                options.part.empty() ? ": this MIDI file has" : ": the chosen tracks have", " no notes",
                                percussion > 0 ? ", only percussion." : "."));

    MoveCounter counter(source.name(), options, MoveCounter::Ending::Repeats);
    for (std::vector<MidiTrack::Note> &notes : pieces) {
        std::ranges::sort(notes, {}, [](const MidiTrack::Note &note) { return std::pair(note.tick, note.pitch); });
        for (const MidiTrack::Note &note : notes)
            counter.observe(std::to_string(note.pitch));
        counter.endSequence();
    }
    EntryList list = std::move(counter).finish(true);
    list.shape = EntryList::Shape::Notes;
    if (percussion > 0)
        list.addNotice(Notice::Kind::Ignored, concat("left out ", counted(percussion, "stroke"), " of percussion."));
    return list;
}

std::string midiOf(const Duet &duet, double notesPerMinute)
{
    constexpr int TicksPerNote = 48;
    constexpr int Pan = 10;

    const auto microsecondsPerBeat = static_cast<std::size_t>(std::lround(2 * 60e6 / notesPerMinute));
    std::string bytes = "MThd" + bigEndian(6, 4) + bigEndian(1, 2) + bigEndian(3, 2) + bigEndian(2UL * TicksPerNote, 2);
    bytes += trackChunk("Lockstep", concat("\0\xFF\x51\x03"sv, bigEndian(microsecondsPerBeat, 3)));
    for (const int channel : {0, 1}) {
        std::string events;
        const auto add = [&](std::initializer_list<int> message) { events.append(message.begin(), message.end()); };
        add({0, Program | channel, 0, 0, Control | channel, Pan, VoicePans[channel]});
        for (const int note : channel == 0 ? duet.x : duet.y)
            add({0, NoteOn | channel, note, VoiceVelocity, TicksPerNote, NoteOff | channel, note, 0});
        bytes += trackChunk(channel == 0 ? "X" : "Y", events);
    }
    return bytes;
}

} // namespace lockstep
