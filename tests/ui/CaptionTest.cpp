// The words of a lesson: its settings, fields, conditions and mathematics.

#include "tests/support/Checks.h"
#include "tests/support/Suites.h"
#include "ui/document/Lesson.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

QString shown(const Condition &condition)
{
    QStringList parts;
    for (const Inequality &inequality : condition)
        parts << inequality.lesser + (inequality.mayBeEqual ? " ≤ " : " < ") + inequality.greater;
    return parts.join("; ");
}

} // namespace

class CaptionTest : public QObject {
    Q_OBJECT

private slots:
    void mathematicsIsSet_data()
    {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("plain");
        QTest::addColumn<QString>("html");
        QTest::newRow("power") << "$2^{n-1}$" << "2^(n−1)" << "2<sup><i>n</i>−1</sup>";
        QTest::newRow("subscript") << R"(\(t_\text{mix}\))" << "t_mix" << "<i>t</i><sub>mix</sub>";
        QTest::newRow("Greek") << R"($\kappa\le\pi$)" << "κ≤π" << "κ≤π";
        QTest::newRow("fraction") << R"($\frac14$)" << "1/4" << "<sup>1</sup>\u2060⁄\u2060<sub>4</sub>";
        QTest::newRow("long fraction") << R"($\frac{1}{1+2}$)" << "1/(1+2)" << "1/(1+2)";
        QTest::newRow("tower") << "$2^{3^4}$" << "2^(3^4)" << "2<sup>3^4</sup>";
        QTest::newRow("unknown") << R"($\hat{1}$)" << R"(\hat{1})" << R"(\hat{1})";
        QTest::newRow("unfinished") << R"($\frac{1$)" << "1/()" << "1/()";
        QTest::newRow("money") << "$5 and $10" << "$5 and $10" << "$5 and $10";
        QTest::newRow("markup") << "<b> $1<2$" << "<b> 1<2" << "&lt;b&gt; 1&lt;2";
    }

    void mathematicsIsSet()
    {
        QFETCH(QString, typed);
        QTEST(setCaption(typed).plain, "plain");
        QTEST(setCaption(typed).html, "html");
    }

    void whatAFieldGivesStaysText()
    {
        const auto fill = [](const QString & /*field*/) { return RichText::of("<i>$x^2$"); };
        QCOMPARE(setCaption("{answer}", Vocabulary(), fill).html, "&lt;i&gt;$x^2$");
        QCOMPARE(setCaption("$1^{cost}2^{3}$", Vocabulary(), fill).html, "1<sup>&lt;i&gt;$x^2$</sup>2<sup>3</sup>");
        QCOMPARE(
            setCaption("${cost}/${optimum}", Vocabulary(), [](const QString &) { return RichText::of("1"); }).plain,
            "$1/$1");
    }

    void aSliderIsFilledInMathematicsUnlessItIsAnArgument()
    {
        const auto fill = [](const QString & /*field*/) { return RichText::of("3"); };
        QCOMPARE(setCaption("$n = {n}, 2^{n}, \\binom{n}{2}$", Vocabulary({"n"}), fill).plain,
                 "n = 3, 2^n, \\binom{n}{2}");
        QCOMPARE(setCaption("{cost}$/day, not {cost}$/day", Vocabulary(), fill).plain, "3$/day, not 3$/day");
    }

    void aGoalIsNeverTakenForWords()
    {
        const Scene scene =
            scenesOf("## A\nshow: law\ngoal: {bias 2, 2 < p}\nsolution: p = 1/4\nDo it.", Vocabulary({"p"})).back();
        QVERIFY(scene.isSolution && scene.values == (SliderValues{{"p", 0.25}}));
        VERIFY_CONTAINS(refusalOf([] { scenesOf("## A\nshow: law\ngoal: {cost}\nanswer: Secret"); }), "The goal must");
    }

    void deepNestingIsNoDanger()
    {
        const QString deep = QString("{").repeated(5000) + QString("}").repeated(5000);
        QVERIFY(!setCaption('$' + deep + QString("^").repeated(5000) + '$').plain.isEmpty());
        VERIFY_CONTAINS(refusalOf([&] { scenesOf("## A\nshow: law\n" + deep); }), "is not a field");
    }

    void conditionsAreRead()
    {
        const Vocabulary vocabulary({"p"});
        QCOMPARE(shown(*vocabulary.conditionOf("0<gap<=0.1 and p > 2")), "0 < gap; gap ≤ 0.1; 2 < p");
        QCOMPARE(shown(*vocabulary.conditionOf("cost = optimum")), "cost ≤ optimum; optimum ≤ cost");
        QCOMPARE(shown(*vocabulary.conditionOf("bias <10, a and b < 1")), "bias <10, a and b < 1");
        for (const char *text : {"", "cost", "q < 1", "cost < nan", "cost < 1 and", "answer < 1"})
            QVERIFY2(!vocabulary.conditionOf(text), text);
    }

    void choicesAreRead()
    {
        const auto choice = Vocabulary().choiceOf("if bias 2, 9:30 < cost 4, 4: Less: $|x|$ {cost}. | More.");
        QVERIFY(choice);
        QCOMPARE((QStringList{shown(choice->condition), choice->ifSo, choice->otherwise}),
                 (QStringList{"bias 2, 9:30 < cost 4, 4", "Less: $|x|$ {cost}.", "More."}));
        VERIFY_CONTAINS(refusalOf([] { scenesOf("## A\nshow: law\n{if answer < 1: a}"); }), "line 3: {if answer");
        VERIFY_CONTAINS(refusalOf([] { scenesOf("## A\nshow: law\n{if live: {costs}}"); }), "line 3: {costs}");
    }

    void wordsOfOlderLessonsAreNotTakenForSettings()
    {
        const QStringList lines{"holds: see.",      "goal: make them meet", "goal: {cost} or less",
                                "hint: look ahead", "horizon: far off",     "answer: {cost}",
                                "solution: p = 1",  "set: the states",      "sliders: there are none"};
        const std::vector<Scene> scenes = scenesOf("## A\nshow: law\n" + lines.join('\n'));
        QCOMPARE(scenes.size(), 1);
        QCOMPARE(scenes.front().text, lines.join(' '));
    }

    void faultsOfAnExerciseNameTheirLine()
    {
        VERIFY_CONTAINS(refusalOf([] { scenesOf("## A\nshow: law\ngoal: {costs < 1}"); }),
                        "line 3: The goal must compare");
        VERIFY_CONTAINS(refusalOf([] { scenesOf("## A\nshow: law\ngoal: {cost < 1}\nsolution: 4"); }),
                        "line 4: The solution");
        VERIFY_CONTAINS(refusalOf([] { scenesOf("## A\nshow: law\nhint: {x}\ngoal: {cost < 1}"); }), "line 3: {x}");
    }
};

LOCKSTEP_SUITE(CaptionTest)
#include "CaptionTest.moc"
