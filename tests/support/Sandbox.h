#pragma once

#include <QJsonObject>
#include <QTemporaryDir>

namespace lockstep::test {

struct Outcome {
    int status = -1;
    QString output;
    QString errors;

    QJsonObject json() const;
};

/// A temporary folder, and the built programs run in it.
class Sandbox {
public:
    QString path(const QString &name) const { return m_folder.filePath(name); }

    /// Returns the file's path.
    QString write(const QString &name, const QByteArray &content) const;
    QByteArray read(const QString &name) const;

    Outcome run(const QStringList &arguments, const QString &program = "lockstep-cli") const;

private:
    QTemporaryDir m_folder;
};

QString programPath(const QString &program);
QString sourcePath(const QString &relativePath);

} // namespace lockstep::test
