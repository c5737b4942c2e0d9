#include "ui/document/LessonOriginal.h"

#include "core/methods/MethodTable.h"
#include "ui/document/Examples.h"
#include "ui/document/SliderNames.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>
#include <QCryptographicHash>
#include <QRegularExpression>
#include <QtEndian>

#include <bit>

namespace lockstep {
namespace {

/// Saved lessons hold its result, so what goes into it must stay the same, on every machine.
class ProblemHash {
public:
    explicit ProblemHash(const Project &project)
    {
        for (const Side side : Sides)
            addChain(project.chain(side));
        addNumbers(project.cost().values());
        addName(project.layering == Layering::Nested ? "nested" : "flat");
        addObjective(project.solver.objective);
    }

    void addName(std::string_view name)
    {
        addNumber(static_cast<double>(name.size()));
        m_hash.addData(QByteArrayView(name.data(), std::ssize(name)));
    }

    void addNumber(double number)
    {
        const auto bits = qToLittleEndian(std::bit_cast<quint64>(number == 0 ? 0.0 : number)); // −0 is 0
        m_hash.addData(QByteArrayView(reinterpret_cast<const char *>(&bits), sizeof bits));
    }

    QString result() const { return m_hash.result().toHex().left(12); }

private:
    void addNumbers(std::span<const double> numbers)
    {
        for (const double number : numbers)
            addNumber(number);
    }

    void addChain(const ChainDraft &chain)
    {
        for (int state = 0; state < chain.size(); ++state) {
            addName(chain.names()[state]);
            for (const Arrow &arrow : chain.row(state).arrows())
                addNumbers(std::array{1.0 * arrow.target, arrow.probability, arrow.weight});
        }
        for (const std::string &symbol : chain.emission().symbols)
            addName(symbol);
        for (const Matrix &layer : chain.emission().layers)
            addNumbers(layer.values());
        for (const Gaussian &law : chain.emission().gaussians) {
            addNumbers(law.mean);
            addNumbers(law.covariance.values());
        }
    }

    void addObjective(const ObjectiveOptions &objective)
    {
        addName(nameOf(objective.kind));
        addNumbers(std::array{objective.discount, 1.0 * static_cast<int>(objective.startCoupling)});
        for (const StartLaw *start : {&objective.x, &objective.y}) {
            addNumber(static_cast<int>(start->kind));
            for (const std::string &state : start->states)
                addName(state);
            addNumbers(start->masses);
        }
    }

    QCryptographicHash m_hash{QCryptographicHash::Sha256};
};

/// Identifies the problem, and the method if the stage steps through one other than the exact method.
QString fingerprintOf(const Project &project)
{
    ProblemHash hash(project);
    if (!descriptionOf(project.solver.method).isUsualSolver && isIterative(project.solver.method)) {
        hash.addName(nameOf(project.solver.method));
        hash.addNumber(project.solver.entropic.xi);
    }
    return hash.result();
}

QRegularExpressionMatch originalLineIn(const QString &notes)
{
    static const QRegularExpression line(R"(^original: ([0-9a-f]{12})\b.*\n*)", QRegularExpression::MultilineOption);
    return line.match(notes);
}

/// A slider that every scene sets for itself can move, and the lesson stays as it was.
bool movesSliderThatScenesSet(const Project &before, const Project &after)
{
    const std::vector<Variable> variables = variablesOf(after);
    const auto moved = std::ranges::find_if(variables, [&, old = variablesOf(before)](const Variable &variable) {
        return old == variables && valueOf(before, variable) != valueOf(after, variable);
    });
    return moved != variables.end()
        && std::ranges::all_of(writtenScenesOf(toQt(after.notes)), [&](const WrittenScene &scene) {
               return std::ranges::count(sliderValuesOf(scene.valueOf("set")).value_or(SliderValues()),
                                         lessonNameOf(after, *moved), &SliderValues::value_type::first)
                   > 0;
           });
}

} // namespace

bool isSameProblem(const Project &first, const Project &second)
{
    return first.cost() == second.cost() && ProblemHash(first).result() == ProblemHash(second).result();
}

bool isEditedSinceItsLesson(const Project &project)
{
    if (const QString notes = toQt(project.notes); hasScenes(notes)) {
        const QRegularExpressionMatch line = originalLineIn(notes);
        return line.hasMatch() && line.captured(1) != fingerprintOf(project);
    }
    const QString example = toQt(project.example);
    return isExample(example) && fingerprintOf(loadExample(example)) != fingerprintOf(project);
}

bool isUneditedExample(const Project &project)
{
    return isExample(toQt(project.example)) && !hasScenes(toQt(project.notes)) && !isEditedSinceItsLesson(project);
}

void acceptLessonAsItIs(Project &project)
{
    QString notes = toQt(project.notes);
    const QRegularExpressionMatch line = originalLineIn(notes);
    project.notes = notes.remove(line.capturedStart(), line.capturedLength()).toStdString();
}

void recordLessonOriginal(const Project &before, Project &after)
{
    if (after.notes != before.notes || !hasScenes(toQt(after.notes)))
        return;
    const QRegularExpressionMatch line = originalLineIn(toQt(after.notes));
    const QString original = line.hasMatch() ? line.captured(1) : fingerprintOf(before);
    const bool isOriginal = fingerprintOf(after) == original;
    if (isOriginal && line.hasMatch())
        acceptLessonAsItIs(after);
    else if (!isOriginal && !line.hasMatch() && !movesSliderThatScenesSet(before, after))
        after.notes.insert(0,
                           QString("original: %1 (%2)\n\n")
                               .arg(original,
                                    QCoreApplication::translate("Lesson",
                                                                "The problem was edited after this lesson was written. "
                                                                "Delete this line once the lesson fits it."))
                               .toStdString());
}

} // namespace lockstep
