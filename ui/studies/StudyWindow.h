#pragma once

#include "core/base/Notice.h"
#include "core/io/write/StudyExport.h"
#include "ui/widgets/Message.h"

#include <QWidget>

class QHBoxLayout;
class QPlainTextEdit;
class QProgressBar;
class QPushButton;
class QVBoxLayout;

namespace lockstep {

class Banner;
class TextLabel;

/// A window for one long computation: its settings, its results, and below them its notices, progress, Stop and Export.
class StudyWindow : public QWidget {
    Q_OBJECT

public:
    virtual bool isBusy() const = 0;
    /// The error on show, or nothing.
    QString error() const;
    QString status() const;
    QString notices() const;
    void present();

protected:
    struct Standing {
        QString status;
        double fractionDone = 0;
        QString startLabel; ///< Of the button that otherwise stops.
        bool canStart = true;
        bool hasResults = false;
        Notices notices;
    };

    explicit StudyWindow(const QString &title);

    void addSetting(const QString &label, QWidget *control, const QString &toolTip, int stretch = 0);
    QHBoxLayout *settingsRow() const { return m_settings; }
    void setContent(QWidget *content);
    void setStanding(const Standing &standing);
    void say(const Message &message);
    void sayError(const QString &cause) { say({Message::Kind::Error, cause}); }

    virtual void start() = 0;
    virtual void stop() = 0;
    /// Shows everything again, as after a change of theme.
    virtual void refresh() = 0;
    virtual QString exportName() const = 0;
    virtual void writeResults(StudyFormat format, const TextSink &write) const = 0;

    void changeEvent(QEvent *event) override;
    void closeEvent(QCloseEvent *event) override;

private:
    void exportResults();

    QVBoxLayout *m_layout;
    QHBoxLayout *m_settings;
    Banner *m_banner;
    QPlainTextEdit *m_notices;
    TextLabel *m_status;
    QProgressBar *m_progress;
    QPushButton *m_start;
    QPushButton *m_export;
};

/// `content` on paper, under a title with any control beside it and a line of explanation.
QWidget *titled(const QString &title, TextLabel *explanation, QWidget *content, QWidget *control = nullptr);

} // namespace lockstep
