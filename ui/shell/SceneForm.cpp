#include "ui/shell/SceneForm.h"

#include "ui/document/SliderNames.h"
#include "ui/session/Sliders.h"
#include "ui/widgets/Controls.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QScopedValueRollback>
#include <QToolButton>
#include <utility>

namespace lockstep {

SceneForm::SceneForm()
    : m_title(new QLineEdit), m_picture(new QComboBox), m_caption(new QPlainTextEdit), m_sliders(new QWidget),
      m_isExercise(new QCheckBox(tr("Make it an e&xercise"))),
      m_editsPlans(new QCheckBox(tr("They can drag the p&lans")))
{
    for (const PictureName &name : pictureNames())
        m_picture->addItem(name.title, name.key);
    m_caption->setPlaceholderText(tr("The best coupling costs {cost}. Mathematics goes between $ signs: $2^n$."));
    m_caption->setTabChangesFocus(true);
    m_caption->setFixedHeight(4 * fontMetrics().lineSpacing() + 12);
    describe(m_isExercise, tr("Exercise"), tr("Set a goal, which the stage checks as they move the sliders or drag"));

    auto *form = new QFormLayout(this);
    form->setContentsMargins({});
    addRow(form, "title", tr("&Title"), m_title, tr("The scene's one idea, in a few words"));
    addRow(form, "show", tr("&Picture"), m_picture, tr("What the scene shows"));
    (new QGridLayout(m_sliders))->setContentsMargins({});
    m_sliders->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    form->addRow(tr("Sliders"), m_sliders);
    addLine(form, "ask", tr("As&k first"), tr("A question that this scene answers, if you like"),
            tr("It comes first, over the picture before. A handout without the answers leaves this scene out."));
    addRow(form, {}, tr("Captio&n"), m_caption, tr("What stands in braces is computed, and follows the sliders"));
    form->addRow(QString(), makeInsertButton());
    form->addRow(m_isExercise);
    form->addRow(makeExercise());

    connect(m_title, &QLineEdit::textChanged, this, &SceneForm::read);
    connect(m_picture, &QComboBox::currentIndexChanged, this, [this] {
        if (!m_isSetting && m_picture->findText(m_title->text()) >= 0) // the title is still that of a picture
            m_title->setText(m_picture->currentText());
        read();
    });
    connect(m_caption, &QPlainTextEdit::textChanged, this, &SceneForm::read);
    connect(m_isExercise, &QCheckBox::toggled, this, &SceneForm::keyInUseChanged); // so that it is an undo of its own
    connect(m_isExercise, &QCheckBox::toggled, this, &SceneForm::read);
    connect(m_editsPlans, &QCheckBox::toggled, this, [this](bool edits) {
        if (m_isSetting)
            return;
        m_scene.setValue("step", {});
        m_scene.setValue("own", edits ? "independent" : "");
        if (const QString picture = m_picture->currentData().toString();
            edits && picture != "plan" && picture != "bias")
            m_picture->setCurrentIndex(m_picture->findData("law")); // the others show no plan
        read();
    });
}

void SceneForm::addRow(QFormLayout *form, const QString &key, const QString &label, QWidget *field,
                       const QString &toolTip)
{
    addField(form, label, field, toolTip);
    field->setProperty("key", key);
    field->installEventFilter(this);
    form->addRow(QString(), m_errors[key] = plainLabel());
    m_errors[key]->hide();
}

void SceneForm::addLine(QFormLayout *form, const QString &key, const QString &label, const QString &example,
                        const QString &toolTip)
{
    auto *line = m_lines[key] = new QLineEdit;
    line->setPlaceholderText(example);
    addRow(form, key, label, line, toolTip);
    connect(line, &QLineEdit::textChanged, this, &SceneForm::read);
}

QWidget *SceneForm::makeInsertButton()
{
    QToolButton *button =
        flatButton(tr("Insert a Computed Value…"), tr("A number or a sentence that follows the problem"));
    connect(button, &QToolButton::clicked, this, [this, button] {
        const QList<std::pair<QString, QString>> meanings{
            {"{cost}", tr("the cost in this scene")},
            {"{independent}", tr("the cost of independent chains")},
            {"{optimum}", tr("the least cost")},
            {"{answer}", tr("a sentence that gives the result")},
            {"{mixing}", tr("a sentence on the mixing time of X")},
            {"{if cost < independent: Yes. | No.}", tr("one text or the other")}};
        auto *menu = new QMenu(button);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        const auto add = [&](const QString &field, const QString &meaning) {
            menu->addAction(field + '\t' + meaning, this, [this, field] {
                m_caption->insertPlainText(field);
                m_caption->setFocus();
            });
        };
        for (const auto &[field, meaning] : meanings)
            add(field, meaning);
        for (const QString &slider : m_vocabulary.sliders())
            add('{' + slider + '}', tr("the value of that slider"));
        menu->popup(button->mapToGlobal(button->rect().bottomLeft()));
    });
    return button;
}

QWidget *SceneForm::makeExercise()
{
    auto *form = new QFormLayout(new QWidget);
    form->setContentsMargins({});
    addLine(form, "goal", tr("&Goal"), tr("What they must reach, such as cost < 10"),
            tr("Numbers to compare, with <, <=, =, >= or >, joined by \"and\". The caption says it in words."));
    addLine(form, "hint", tr("&Hint"), tr("Shown when they ask for it"), tr("It can have computed values too"));
    addLine(form, "answer", tr("Ans&wer"), tr("Hidden until they ask for it"), tr("The words of the answer"));
    addLine(form, "solution", tr("&Sliders at"), {},
            tr("Where the answer puts the sliders. Without it, dragged plans give way to the best."));
    form->addRow(
        QString(),
        described(m_editsPlans, tr("Plans"), tr("The scene begins with independent plans, for them to improve")));
    form->parentWidget()->hide();
    connect(m_isExercise, &QCheckBox::toggled, form->parentWidget(), &QWidget::setVisible);
    connect(m_isExercise, &QCheckBox::clicked, m_lines["goal"], qOverload<>(&QWidget::setFocus));
    return form->parentWidget();
}

void SceneForm::offerSliders(const Project &project)
{
    auto *const grid = static_cast<QGridLayout *>(m_sliders->layout());
    qDeleteAll(m_sliders->findChildren<QCheckBox *>());
    m_shownSliders = slidersShownBy(m_scene, project);
    QWidget *previous = m_picture;
    for (int index = 0; const Variable &variable : variablesOf(project)) {
        const QString name = lessonNameOf(project, variable);
        const QString title = titleOf(project, variable);
        auto *box =
            described(new QCheckBox(title == name ? name : tr("%1 (%2)").arg(title, name)), tr("Show %1").arg(title),
                      tr("Whether they can move it. The caption must be true at all its values."));
        box->setChecked(m_shownSliders.contains(name));
        connect(box, &QCheckBox::toggled, this, [this, name](bool isShown) { showSlider(name, isShown); });
        grid->addWidget(box, index / 2, index % 2);
        setTabOrder(std::exchange(previous, box), box);
        ++index;
    }
    static_cast<QFormLayout *>(layout())->setRowVisible(m_sliders, grid->count() > 0);
}

/// The last to be ticked comes first, which is the one that a curve is plotted against.
void SceneForm::showSlider(const QString &name, bool isShown)
{
    m_shownSliders.removeAll(name);
    if (isShown)
        m_shownSliders.prepend(name);
    m_scene.setValue("sliders", m_shownSliders.isEmpty() ? "none" : m_shownSliders.join(", "));
    read();
}

void SceneForm::setScene(WrittenScene scene, const Project &project)
{
    const QScopedValueRollback setting(m_isSetting, true);
    m_scene = std::move(scene);
    m_vocabulary = Vocabulary(sliderNamesOf(project));
    offerSliders(project);
    m_keyInUse.clear();
    m_title->setText(m_scene.title);
    m_picture->setCurrentIndex(m_picture->findData(m_scene.valueOf("show")));
    m_caption->setPlainText(m_scene.valueOf({}));
    for (const auto &[key, line] : m_lines.asKeyValueRange())
        line->setText(key == "goal" ? m_scene.valueOf(key).mid(1).chopped(m_scene.valueOf(key).isEmpty() ? 0 : 1)
                                    : m_scene.valueOf(key));
    m_isExercise->setChecked(!m_scene.valueOf("goal").isEmpty());
    m_editsPlans->setChecked(!m_scene.valueOf("own").isEmpty());
    const QStringList &sliders = m_vocabulary.sliders();

    m_lines["solution"]->setPlaceholderText(
        sliders.isEmpty() ? tr("This problem has no sliders")
                          : tr("The answer's values of %1, as in %2 = 1").arg(sliders.join(", "), sliders.back()));
}

void SceneForm::read()
{
    if (m_isSetting)
        return;
    m_scene.title = m_title->text().trimmed().isEmpty() ? tr("Untitled") : m_title->text().simplified();
    if (m_picture->currentIndex() >= 0)
        m_scene.setValue("show", m_picture->currentData().toString());
    m_scene.setValue({}, m_caption->toPlainText());
    if (m_lines["ask"]->text() != m_scene.valueOf("ask")) // it may have been written with several
        m_scene.setValue("ask", m_lines["ask"]->text());
    for (const QString &key : QStringList("goal") + partsOfExercise()) {
        const QString text =
            key == "goal" ? '{' + m_lines[key]->text().remove('{').remove('}') + '}' : m_lines[key]->text();
        m_scene.setValue(key, m_isExercise->isChecked() ? text : QString());
    }
    emit edited();
}

void SceneForm::showError(const LessonError *error)
{
    const QString place = error && m_errors.contains(error->key()) ? error->key() : "show";
    for (const auto &[key, label] : m_errors.asKeyValueRange()) {
        setPlainText(label, error && key == place ? error->cause() : QString(), true);
        label->setVisible(error && key == place);
    }
}

void SceneForm::beginCaption()
{
    m_caption->setFocus();
}

bool SceneForm::eventFilter(QObject *watched, QEvent *event)
{
    if (const QString key = watched->property("key").toString();
        event->type() == QEvent::FocusIn && std::exchange(m_keyInUse, key) != key)
        emit keyInUseChanged();
    return false;
}

} // namespace lockstep
