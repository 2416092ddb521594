#pragma once

#include "models/database/isolation/child_process.h"
#include "tests/support/targets/target.h"

#include <QCoreApplication>

namespace migrascope::testing {

/// Both need escaping in a URL.
inline constexpr auto ownerPassword = "0wner p@ss/word";
inline constexpr auto readerPassword = "re4der p@ss/word";

template <typename Value>
Value orFatal(database::Result<Value> result)
{
    if (!result)
        qFatal("No test target: %s", qPrintable(result.error().text()));
    if constexpr (!std::is_void_v<Value>)
        return std::move(*result);
}

/// A server that lasts as long as the test program.
struct TargetServer {
    TargetServer();

    database::Cancellation never;
    std::unique_ptr<database::PrivateFolder> folder;
    std::unique_ptr<database::ServerProcess> process;
    int databasesMade = 0;
};

/// Starts it on first use, and stops it while Qt is still there.
template <typename Server>
std::shared_ptr<Server> sharedServer()
{
    static std::shared_ptr<Server> server;
    if (!server) {
        server = std::make_shared<Server>();
        qAddPostRoutine([] { server.reset(); });
    }
    return server;
}

/// In the temporary folder that the program started with, whatever TMPDIR a test has given the product since.
std::unique_ptr<database::PrivateFolder> makeTargetFolder(database::PrivateFolder::Owner owner);
void writeOrFatal(const QString &path, const QByteArray &bytes);
/// What a program prints. Ends the test program if it fails.
QByteArray outputOf(const database::Launch &launch);

std::unique_ptr<Target> makePostgresTarget();
std::unique_ptr<Target> makeMariaDbTarget();
std::unique_ptr<Target> makeSqliteTarget();

} // namespace migrascope::testing
