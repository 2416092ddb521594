#pragma once

#include <QProcess>
#include <QTemporaryDir>

namespace migrascope::testing {

/// `migrascope-cli dry-run` with a temporary folder of its own, so that all it leaves behind can be seen.
class WatchedRun {
public:
    explicit WatchedRun(const QStringList &arguments);

    /// Returns false if it ends without printing this.
    bool waitForOutput(const QByteArray &text);
    void send(int signal) const;
    /// -1 if a signal ended it.
    int waitForStatus();
    /// All that it has printed, on both channels.
    const QByteArray &output() const { return m_output; }
    /// The files in its temporary folder, and the processes that work there.
    QStringList leftovers() const;

private:
    QTemporaryDir m_temporary;
    QProcess m_process;
    QByteArray m_output;
};

} // namespace migrascope::testing
