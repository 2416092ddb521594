#pragma once

#include "models/database/stage_request.h"

#include <QProcess>
#include <QTemporaryDir>

namespace migrascope::testing {

/// A PostgreSQL stage, or why there is none.
class PostgresRehearsal {
public:
    explicit PostgresRehearsal(database::StageRequest request = {});

    /// Empty if it is open.
    QString refusal() const { return opened ? QString() : opened.error().text(); }
    database::Stage &stage() const { return **opened; }
    /// The first statement that does not pass, or else the last, with the notes of all.
    database::Execution run(const QString &sql) const;
    /// "passed", or the outcome with the error and the notes.
    QString verdict(const QString &sql) const;
    QString value(const QString &sql) const;

    database::Cancellation cancellation;
    database::StageResult opened;
};

/// TMPDIR while it lives: a folder in which a server's user may write.
class TemporaryPlace {
public:
    explicit TemporaryPlace(const QString &subfolder = {});
    ~TemporaryPlace();
    Q_DISABLE_COPY_MOVE(TemporaryPlace)

    QString path() const { return m_path; }
    QStringList entries() const;
    /// The ids of the processes that work in it or name it.
    QStringList processes() const;

private:
    QTemporaryDir m_folder{"/tmp/place-XXXXXX"};
    QString m_path;
    QByteArray m_former = qgetenv("TMPDIR");
};

/// This test program once more, in a process group of its own, to be killed.
class Victim {
public:
    /// Returns when the test class `test` has called awaitDeath() there, or has ended.
    Victim(const QString &test, const QString &orders);

    /// What it passed to awaitDeath().
    QString report() const { return m_report; }
    void killGroup(int signal);

    /// Empty unless this process is a victim.
    static QString orders();
    [[noreturn]] static void awaitDeath(const QString &report);

private:
    QProcess m_process;
    QString m_report;
};

} // namespace migrascope::testing
