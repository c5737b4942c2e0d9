#include "core/model/Families.h"
#include "core/base/Numeric.h"
#include "core/chain/Attributes.h"
#include "tests/support/Checks.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

double chanceIn(std::string_view family, const FamilySettings &settings, const std::string &from, const std::string &to)
{
    const Chain chain = memberOf(familyNamed(family), settings).chain;
    const auto placeOf = [&](const std::string &name) {
        return static_cast<int>(std::ranges::find(chain.names(), name) - chain.names().begin());
    };
    return chain.transitions().at(placeOf(from), placeOf(to));
}

} // namespace

class FamiliesTest : public QObject {
    Q_OBJECT

private slots:
    void eachIsOfTheSizeThatItForetells()
    {
        for (const Family &family : families()) {
            FamilySettings usual;
            for (const FamilySetting &setting : family.settings)
                usual[std::string(setting.name)] = setting.usual;
            FamilySettings least = usual;
            least["n"] = family.settings.front().least;
            for (const FamilySettings &settings : {usual, least}) {
                const Chain chain = memberOf(family, settings).chain;
                const Family::Size size = family.sizeOf(settings);
                QCOMPARE(chain.size(), static_cast<int>(size.states));
                for (int state = 0; state < chain.size(); ++state)
                    QVERIFY(std::ssize(chain.transitions().columnsOf(state)) <= size.movesFromEach);
            }
        }
    }

    void theMovesAreThoseOfTheTextbooks()
    {
        constexpr double Rounding = 1e-15;
        VERIFY_CLOSE(chanceIn("ring", {{"n", 5}, {"right", 0.8}}, "4", "0"), 0.4, Rounding, "");
        VERIFY_CLOSE(chanceIn("urn", {{"n", 4}}, "1", "2"), 0.375, Rounding, "");
        VERIFY_CLOSE(chanceIn("queue", {{"n", 2}, {"up", 0.3}, {"down", 0.4}}, "2", "2"), 0.6, Rounding, "");
        VERIFY_CLOSE(chanceIn("ruin", {{"n", 3}, {"win", 0.4}}, "3", "3"), 1, Rounding, "");
        VERIFY_CLOSE(chanceIn("genes", {{"n", 2}, {"mutation", 0.1}}, "0", "1"), 0.18, Rounding, "");
        VERIFY_CLOSE(chanceIn("ising", {{"n", 3}, {"beta", 0.5}}, "+++", "+-+"), 1 / (1 + std::exp(2)) / 3, Rounding,
                     "");
        VERIFY_CLOSE(chanceIn("top-to-random", {{"n", 3}}, "ABC", "BCA"), 1.0 / 3, Rounding, "");
        VERIFY_CLOSE(chanceIn("transpositions", {{"n", 3}}, "ABC", "CBA"), 2.0 / 9, Rounding, "");
        VERIFY_CLOSE(chanceIn("riffle", {{"n", 3}}, "ABC", "ABC"), 0.5, Rounding, "");
        QCOMPARE(chanceIn("riffle", {{"n", 3}}, "ABC", "CBA"), 0.0); // it has three rising sequences
    }

    void theStatesHaveTheirCoordinates()
    {
        const ChainModel cube = memberOf(familyNamed("cube"), {{"n", 3}});
        QCOMPARE(cube.chain.names()[6], "110");
        QVERIFY(cube.traits[6].attributes == (std::vector<Attribute>{{"bit_1", 1.0}, {"bit_2", 1.0}, {"bit_3", 0.0}}));
    }

    void aRefusalNamesItsCause()
    {
        const auto refusal = [](std::string_view name, const FamilySettings &settings) {
            return refusalOf([&] { memberOf(familyNamed(name), settings); });
        };
        VERIFY_CONTAINS(refusal("rng", {}), "The families are ring");
        VERIFY_CONTAINS(refusal("ring", {}), "needs a value for n");
        VERIFY_CONTAINS(refusal("ring", {{"n", 2.5}}), "n must be a whole number");
        VERIFY_CONTAINS(refusal("ring", {{"n", 3}, {"stay", NAN}}), "stay must be from 0 to 1");
        VERIFY_CONTAINS(refusal("ring", {{"n", 3}, {"lazy", 0}}), "no setting \"lazy\"");
        VERIFY_CONTAINS(refusal("riffle", {{"n", 52}}), "states; the limit is");
        VERIFY_CONTAINS(refusal("cube", {{"n", 1e9}}), "too many states");
    }
};

LOCKSTEP_SUITE(FamiliesTest)
#include "FamiliesTest.moc"
