#pragma once

#include <QLineEdit>

#include <functional>

namespace lockstep {

/// A line of text edited in place. Enter or a click elsewhere commits it, Escape gives up, and it deletes itself.
class InlineEditor : public QLineEdit {
    Q_OBJECT

public:
    /// If `commit` returns false on Enter, the editor stays for another try.
    InlineEditor(QWidget *parent, const QPoint &centre, const QString &text,
                 std::function<bool(const QString &)> commit);

    static void closeAllIn(const QWidget *parent);

protected:
    void keyPressEvent(QKeyEvent *event) override;
    void focusOutEvent(QFocusEvent *event) override;

private:
    bool commit();
    void finish();

    std::function<bool(const QString &)> m_commit;
    bool m_isFinished = false;
};

} // namespace lockstep
