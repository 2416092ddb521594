#pragma once

#include "models/database/stage_request.h"
#include "tests/support/targets/target.h"

#include <QTemporaryDir>

namespace migrascope::testing {

/// A stage, or why there is none.
class Staging {
public:
    explicit Staging(const database::StageRequest &request);
    static database::StageRequest copyOf(const database::Address &target,
                                         database::DataChoice data = database::DataChoice::UpToLimit);

    database::Stage *operator->() const { return m_stage->get(); }
    /// Empty if it is open.
    QString problem() const { return m_stage ? QString() : m_stage.error().text(); }
    database::Failure::Kind failureKind() const { return m_stage.error().kind; }

    /// Empty if the run itself fails.
    QList<database::Execution> run(const QString &sql, const database::Stage::Watcher &watcher = {}) const;
    /// The statement that ended the run, or else the last.
    database::Execution decisive(const QString &sql) const;
    /// The error and the notes of the first statement that does not pass; empty if all do.
    QString refusal(const QString &sql) const;
    /// The first column of the first row, or the engine's message.
    QString value(const QString &sql) const;
    QStringList tables() const;
    /// Cancels once the last statement is under way, and says whether the run ended as cancelled.
    bool isCancelledIn(const QString &sql);

private:
    database::Cancellation m_cancellation;
    database::StageResult m_stage;
};

/// The product's temporary folder while this lives.
class OwnTemporaryFolder {
public:
    OwnTemporaryFolder();
    ~OwnTemporaryFolder();
    Q_DISABLE_COPY_MOVE(OwnTemporaryFolder)

    /// Its entries, and the processes that name it.
    QStringList leftovers() const;

private:
    QByteArray m_before = qgetenv("TMPDIR");
    QTemporaryDir m_folder{"/tmp/stages-XXXXXX"};
};

/// A folder that every user may write to, with a file named `secret` that every user may read.
class OpenFolder {
public:
    OpenFolder();
    /// Puts the folder's path for each `@DIR`.
    QString fill(QString sql) const { return sql.replace("@DIR", m_folder.path()); }
    bool isUntouched() const;

private:
    QTemporaryDir m_folder{"/tmp/stages-XXXXXX"};
};

/// `passed`, `failed`, `not rehearsable` or `not run` for each.
QStringList outcomesOf(const QList<database::Execution> &executions);

} // namespace migrascope::testing
