#include "ui/editor/ChainEdits.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/hmm/EmissionEdits.h"
#include "core/io/formulas/Recalculation.h"
#include "ui/document/Typing.h"

namespace lockstep {

bool ChainEdits::addState(Point position)
{
    return m_document.edit(Document::tr("Add State"), [&](Project &project) { project.addState(m_side, position); });
}

bool ChainEdits::addState()
{
    const Point rightmost = chain().size() > 0 ? std::ranges::max(chain().positions(), {}, &Point::x) : Point();
    return addState({rightmost.x + StateSpacing, rightmost.y});
}

bool ChainEdits::rename(int state, const QString &name)
{
    return m_document.edit(Document::tr("Rename State"),
                           [&](Project &project) { project.renameState(m_side, state, name.toStdString()); });
}

void ChainEdits::moveStates(const std::set<int> &states, Point offset)
{
    m_document.edit(Document::tr("Move States"), [&](Project &project) {
        for (const int state : states)
            project.moveState(m_side, state,
                              {chain().positions()[state].x + offset.x, chain().positions()[state].y + offset.y});
    });
}

void ChainEdits::removeStates(const std::set<int> &states)
{
    const std::vector<int> removed(states.begin(), states.end());
    m_document.edit(Document::tr("Delete States"), [&](Project &project) { project.removeStates(m_side, removed); });
}

void ChainEdits::placeStates(const std::vector<Point> &places)
{
    m_document.edit(Document::tr("Tidy Layout"), [&](Project &project) {
        for (int state = 0; state < std::ssize(places); ++state)
            project.moveState(m_side, state, places[state]);
    });
}

void ChainEdits::addArrow(Spot arrow)
{
    m_document.edit(Document::tr("Add Arrow"),
                    [&](Project &project) { project.editRow(m_side, arrow.state).add(arrow.target); });
}

void ChainEdits::removeArrow(Spot arrow)
{
    m_document.edit(Document::tr("Delete Arrow"),
                    [&](Project &project) { project.editRow(m_side, arrow.state).remove(arrow.target); });
}

bool ChainEdits::typeProbability(Spot arrow, const QString &text)
{
    m_lastTyped = arrow;
    return m_document.edit(Document::tr("Set Probability"), [&](Project &project) {
        if (const auto formula = typedFormula(text))
            setProbabilityFormula(project, m_side, arrow.state, arrow.target, *formula);
        else
            project.editRow(m_side, arrow.state).set(arrow.target, typedProbability(text));
    });
}

void ChainEdits::dragProbability(Spot arrow, const DraftRow &original, double probability)
{
    const auto change = [&](Project &project) {
        (project.editRow(m_side, arrow.state) = original).rebalance(arrow.target, probability);
    };
    m_document.edit(Document::tr("Drag Probability"), change, Document::Merge::WithinGesture);
}

void ChainEdits::fix(int state)
{
    m_document.edit(Document::tr("Fix Row"),
                    [&](Project &project) { project.editRow(m_side, state).fix(state, lastTypedIn(state)); });
}

void ChainEdits::fixAll()
{
    m_document.edit(Document::tr("Fix Rows"), [&](Project &project) {
        for (int state = 0; state < chain().size(); ++state)
            if (!chain().row(state).isValid())
                project.editRow(m_side, state).fix(state, lastTypedIn(state));
        if (!chain().emission().fault(chain().names()))
            return;
        Emission emission = chain().emission();
        for (Matrix &layer : emission.layers)
            for (int row = 0; row < layer.rows(); ++row)
                fixEmissionRow(layer, row);
        project.setEmission(m_side, std::move(emission));
    });
}

} // namespace lockstep
