#pragma once

#include "models/database/cancellation.h"
#include "models/database/isolation/private_folder.h"

#include <QMap>
#include <QStringList>

namespace migrascope::database {

/// A program to start. It gets a bare environment, and ends when this process does.
struct Launch {
    QString program{};
    /// Never a password.
    QStringList arguments{};
    QMap<QString, QString> environment{};
    /// Under root, it runs as the owner of a folder for servers.
    bool isUnprivileged = false;
    /// Makes it end at once, and its children follow. With 0, all of them are killed.
    int stopSignal = 0;
    /// Whether a failure that ends with these messages may be ignored. May be null.
    std::function<bool(const QString &)> isHarmless{};
};

/// The first of these programs on PATH or in `folders`; else a failure that names the Debian package.
Result<QString> findProgram(const QStringList &names, const QStringList &folders, const QString &package);

/// Runs the programs in `folder` to their end, each one's output piped to the next without passing through us.
/// A failure's cause quotes the error output.
Result<> runPipeline(const QList<Launch> &programs, const PrivateFolder &folder, Cancellation &cancellation);

/// A server that runs until this is destroyed, which must happen before its folder is.
class ServerProcess {
public:
    /// Returns when `isReady` holds.
    static Result<std::unique_ptr<ServerProcess>> start(const Launch &launch, const PrivateFolder &folder,
                                                        const std::function<bool()> &isReady,
                                                        Cancellation &cancellation);
    virtual ~ServerProcess() = default;
};

} // namespace migrascope::database
