#include "tests/support/Sandbox.h"

#include <QFile>
#include <QJsonDocument>
#include <QProcess>

namespace lockstep::test {

QJsonObject Outcome::json() const
{
    return QJsonDocument::fromJson(output.toUtf8()).object();
}

QString Sandbox::write(const QString &name, const QByteArray &content) const
{
    QFile file(path(name));
    if (!file.open(QIODevice::WriteOnly) || file.write(content) != content.size())
        qFatal("Cannot write %s", qPrintable(name));
    return path(name);
}

QByteArray Sandbox::read(const QString &name) const
{
    QFile file(path(name));
    if (!file.open(QIODevice::ReadOnly))
        qFatal("Cannot read %s", qPrintable(name));
    return file.readAll();
}

Outcome Sandbox::run(const QStringList &arguments, const QString &program) const
{
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.remove("DISPLAY");
    environment.insert("HOME", m_folder.path());
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(m_folder.path());
    process.start(programPath(program), arguments);
    const bool exited = process.waitForFinished(120'000) && process.exitStatus() == QProcess::NormalExit;
    return {exited ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

QString programPath(const QString &program)
{
    return qEnvironmentVariable("LOCKSTEP_BIN", "build/bin") + '/' + program;
}

QString sourcePath(const QString &relativePath)
{
    return qEnvironmentVariable("LOCKSTEP_SOURCE", ".") + '/' + relativePath;
}

} // namespace lockstep::test
