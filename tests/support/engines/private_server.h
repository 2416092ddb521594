#pragma once

#include "tests/support/engines/engine.h"

#include <QProcess>
#include <QTemporaryDir>

namespace migrascope::testing {

/// A server process in a temporary folder that only its user can enter. Under root, that user is `nobody`.
/// The server stops when this is destroyed, and also when the test dies.
class PrivateServer {
public:
    /// `stopSignal` makes the server end at once, with its children.
    explicit PrivateServer(int stopSignal) : m_stopSignal(stopSignal) {}
    ~PrivateServer();
    Q_DISABLE_COPY_MOVE(PrivateServer)

    QString folder() const { return m_folder.path(); }
    bool isRunning() const { return m_process.state() == QProcess::Running; }

    /// Runs a program that fills the folder, to its end.
    Outcome prepare(const QString &program, const QStringList &arguments);
    /// Returns when `connect` succeeds.
    Outcome start(const QString &program, const QStringList &arguments, const std::function<Outcome()> &connect);

private:
    Outcome launch(const QString &program, const QStringList &arguments);
    Outcome failure(const QString &cause) const;

    QTemporaryDir m_folder;
    QProcess m_process;
    int m_stopSignal;
};

} // namespace migrascope::testing
