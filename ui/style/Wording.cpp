#include "ui/style/Wording.h"

#include "core/base/Text.h"
#include "core/problem/Problem.h"
#include "core/project/Project.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QObject>
#include <QRegularExpression>
#include <QStringList>

#include <algorithm>
#include <cmath>

namespace lockstep {

QString shownNumber(double value, int significantDigits)
{
    static const QRegularExpression paddedExponent("e\\+?(-?)0*");
    if (std::isinf(value))
        return value > 0 ? "∞" : "−∞";
    // Rounding error must not decide a tie, or two masses of an eighth show as 0.12 and 0.13.
    value = QString::number(value, 'g', std::max(significantDigits, 12)).toDouble();
    const bool isLargeButReadable = std::abs(value) >= std::pow(10, significantDigits) && std::abs(value) < 1e7;
    QString text =
        isLargeButReadable ? QString::number(value, 'f', 0) : QString::number(value + 0.0, 'g', significantDigits);
    return text.replace(paddedExponent, "e\\1").replace('-', u'−');
}

QString briefNumber(double value)
{
    const double size = std::abs(value);
    if (size > 0 && size < 0.00095)
        return QString::number(value, 'e', 0).replace("e-0", "e-").replace('-', u'−');
    return shownNumber(value, size >= 0.0995 ? 3 : size >= 0.00995 ? 2 : 1);
}

QString editableNumber(double value)
{
    for (int denominator = 3; denominator <= 12 && formatExact(value).size() > 8; ++denominator) {
        const double numerator = std::round(value * denominator);
        if (numerator / denominator == value && std::abs(numerator) < 1000)
            return QString("%1/%2").arg(numerator).arg(denominator);
    }
    return toQt(formatExact(value));
}

QString formulaOfArrow(const ChainDraft &chain, int from, int to)
{
    const auto &formulas = chain.row(from).formulas();
    return formulas.contains(to) ? toQt(formulas.at(to)) : QString();
}

QString chainTitle(const ChainDraft &chain, Side side)
{
    QString title = toQt(chain.origin().title).simplified();
    for (const auto &[option, value] : chain.origin().options)
        if (option == "rows" && value.ends_with('=' + chain.origin().title))
            title = toQt(value).simplified();
    return chain.origin().path.empty() ? nameOf(side) : QString("%1: %2").arg(nameOf(side), title);
}

QString pairName(const Problem &problem, int pair)
{
    const int n = problem.y().size();
    return toQt(concat("(", problem.x().names()[pair / n], ", ", problem.y().names()[pair % n], ")"));
}

QString describeMove(const ChainDraft &chain, int from, int to)
{
    QString text =
        QString("%1 → %2: %3")
            .arg(toQt(chain.names()[from]), toQt(chain.names()[to]), shownNumber(chain.probability(from, to), 10));
    const Arrow *const arrow = chain.row(from).find(to);
    if (const double total = chain.row(from).totalWeight(); total > 0)
        text += QObject::tr("\nFrom a count of %1 of %2")
                    .arg(shownNumber(arrow ? arrow->weight : 0, 10), shownNumber(total, 10));
    return text;
}

QString plainToolTip(const QString &text)
{
    constexpr int LongestUnwrapped = 90;
    const char *const whiteSpace = text.size() > LongestUnwrapped && !text.contains('\n') ? "pre-wrap" : "pre";
    return text.isEmpty() ? text : QString("<p style='white-space:%1'>%2</p>").arg(whiteSpace, text.toHtmlEscaped());
}

QString translated(const Phrase &phrase)
{
    return QCoreApplication::translate(phrase.context, phrase.text);
}

QString joinedSentences(const Notices &notices)
{
    QStringList parts;
    std::string lastFile;
    for (Notice notice : notices) {
        const bool isOfFile = notice.subject.topic == Notice::Topic::File && !notice.subject.name.empty();
        const bool isOfSame = isOfFile && notice.subject.name == lastFile;
        lastFile = isOfFile ? notice.subject.name : "";
        if (isOfFile)
            notice.subject.name = isOfSame ? "" : QFileInfo(toQt(lastFile)).fileName().toStdString();
        const QString sentence = toQt(notice.line());
        if (isOfFile) {
            parts << (isOfSame ? sentence.left(1).toUpper() + sentence.mid(1) : sentence);
            continue;
        }
        // After their first sentence, the notices of the two chains often say the same.
        static const QRegularExpression SpaceAfterStop(R"((?<=\.) )");
        const QStringList sentences = sentence.split(SpaceAfterStop);
        qsizetype kept = sentences.size();
        while (kept > 1 && parts.contains(sentences[kept - 1]))
            --kept;
        parts << sentences.first(kept);
    }
    return parts.join(' ');
}

QString takeDoubts(Notices &notices)
{
    const auto routine = std::ranges::stable_partition(notices, [](const Notice &notice) {
        return notice.kind == Notice::Kind::Doubtful || notice.kind == Notice::Kind::Unbinned;
    });
    const Notices doubts(notices.begin(), routine.begin());
    notices.erase(notices.begin(), routine.begin());
    return doubts.empty() ? QString() : QCoreApplication::translate("Wording", "Check %1").arg(joinedSentences(doubts));
}

} // namespace lockstep
