#pragma once

#include "test_paths.h"

#include <QJsonDocument>
#include <QProcess>

namespace migrascope::testing {

struct CliResult {
    int status = -1;
    QString out;
    QString err;

    QJsonValue operator[](const QString &key) const { return QJsonDocument::fromJson(out.toUtf8())[key]; }
};

inline CliResult cli(const QString &folder, const QString &arguments)
{
    QProcess process;
    process.setWorkingDirectory(folder);
    process.start(MIGRASCOPE_BINARY_DIR "/bin/migrascope-cli", arguments.split(' ', Qt::SkipEmptyParts));
    if (!process.waitForFinished(-1) || process.exitStatus() != QProcess::NormalExit)
        return {};
    return {process.exitCode(), process.readAllStandardOutput(), process.readAllStandardError()};
}

} // namespace migrascope::testing
