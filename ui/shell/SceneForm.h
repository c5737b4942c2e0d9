#pragma once

#include "ui/document/Lesson.h"

#include <QMap>
#include <QWidget>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace lockstep {

/// The fields of one written scene. It keeps any settings for which it has none.
class SceneForm : public QWidget {
    Q_OBJECT

public:
    SceneForm();

    const WrittenScene &scene() const { return m_scene; }
    void setScene(WrittenScene scene, const Project &project);
    /// Under the field that it is about. Null takes it away.
    void showError(const LessonError *error);
    /// That of the field that the user was last in.
    const QString &keyInUse() const { return m_keyInUse; }
    void beginCaption();

signals:
    void edited();
    void keyInUseChanged();

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    void addRow(QFormLayout *form, const QString &key, const QString &label, QWidget *field, const QString &toolTip);
    void addLine(QFormLayout *form, const QString &key, const QString &label, const QString &example,
                 const QString &toolTip);
    QWidget *makeInsertButton();
    QWidget *makeExercise();
    void offerSliders(const Project &project);
    void showSlider(const QString &name, bool isShown);
    void read();

    WrittenScene m_scene;
    Vocabulary m_vocabulary;
    QLineEdit *m_title;
    QComboBox *m_picture;
    QPlainTextEdit *m_caption;
    QWidget *m_sliders;
    QStringList m_shownSliders;
    QCheckBox *m_isExercise;
    QCheckBox *m_editsPlans;
    QMap<QString, QLineEdit *> m_lines; ///< By their keys.
    QMap<QString, QLabel *> m_errors;
    QString m_keyInUse;
    bool m_isSetting = false;
};

} // namespace lockstep
