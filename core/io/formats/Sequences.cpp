#include "core/io/formats/Sequences.h"

#include "core/base/Execution.h"
#include "core/io/content/RowSelection.h"
#include "core/io/formats/MoveCounter.h"
#include "core/io/formats/Paths.h"
#include "core/io/formats/SequenceLayout.h"

namespace lockstep {
namespace {

/// Every letter is an observation. In FASTA a record goes on over its lines; otherwise each line is a sequence.
/// Those sequences are the rows that a selection counts.
void countLetters(const Source &source, bool isFasta, const std::stop_token &stop, RowSelection &selection,
                  MoveCounter &counter)
{
    bool isTitle = false;
    std::optional<bool> isTaken;
    source.stream([&](std::string_view piece) {
        throwIfStopped(stop);
        for (const char character : piece) {
            const bool isLineEnd = character == '\n' || character == '\r';
            isTitle = !isLineEnd && (isTitle || character == '>' || character == ';' || character == '#');
            if (isFasta ? character == '>' || (character == '*' && !isTitle) : isLineEnd) {
                counter.endSequence();
                isTaken = character == '*' ? isTaken : std::nullopt;
            }
            const bool isFiller = isFasta && (character == '-' || character == '.' || character == '*');
            if (isTitle || isFiller || std::isspace(static_cast<unsigned char>(character)) != 0)
                continue;
            if (character < '!' || character > '~')
                throw InputError(source.name()
                                 + ": a sequence of letters must be in ASCII. Put spaces between other observations.");
            const char letter =
                isFasta && character >= 'a' && character <= 'z' ? static_cast<char>(character - 'a' + 'A') : character;
            if (!isTaken)
                isTaken = selection.takes();
            if (*isTaken)
                counter.observe({&letter, 1});
        }
    });
}

void countFields(const Source &source, const SequenceLayout &layout, const std::stop_token &stop,
                 RowSelection &selection, MoveCounter &counter, Notices &notices)
{
    bool isTitle = layout.hasTitle;
    bool isTaken = false;
    const std::function<void(std::string_view)> observe = [&counter](std::string_view step) { counter.observe(step); };
    const auto onField = [&](std::string_view field, int index) {
        if (index == 0)
            isTaken = !isTitle && selection.takes();
        if (!isTaken || (index == 0 && layout.hasIds) || (index > 0 && layout.isOnePerLine && field.empty()))
            return;
        if (layout.dialect.joiner.empty())
            counter.observe(field);
        else
            forEachStep(field, layout.dialect.joiner, observe); // it may have been in quotes
    };
    FieldScanner scanner(layout.dialect, onField, [&](int fields, int) {
        isTitle &= fields == 0;
        if (!layout.isOnePerLine || fields == 0)
            counter.endSequence();
    });
    scanner.scan(source, stop);
    if (scanner.comments() > 0)
        notices.push_back(noticeOfComments(source.name(), scanner.comments(), scanner.firstCommentLine()));
}

} // namespace

EntryList readSequences(const Source &source, const ReadOptions &options)
{
    using Unit = SequenceLayout::Unit;
    const SequenceLayout layout = findSequenceLayout(source, options);
    if (layout.unit == Unit::Records)
        return readRecords(source, options);
    MoveCounter counter(source.name(), options, MoveCounter::Ending::Stops);
    RowSelection selection(options.rows, {}, source.name());
    Notices notices;
    for (const std::string &assumption : layout.assumptions)
        notices.push_back(Notice::ofFile(source.name(), Notice::Kind::Assumed, assumption));
    if (layout.unit == Unit::Fields)
        countFields(source, layout, options.stop, selection, counter, notices);
    else
        countLetters(source, layout.unit == Unit::Fasta, options.stop, selection, counter);
    selection.finish(notices);
    EntryList list = std::move(counter).finish(options.as == ReadAs::Sequence || layout.unit == Unit::Fasta);
    list.notices.insert(list.notices.end(), notices.begin(), notices.end());
    return list;
}

} // namespace lockstep
