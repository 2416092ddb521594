#pragma once

#include "tests/app/cli.h"
#include "tests/support/project.h"
#include "tests/support/targets/target.h"

#include <QJsonArray>
#include <QJsonObject>

namespace migrascope::testing {

/// A golang-migrate history, and a database that has had its first migration.
class StagedHistory {
public:
    StagedHistory(Dialect dialect, const QString &first, const QString &rows) : m_target(Target::make(dialect))
    {
        add(first);
        const QString record =
            "CREATE TABLE schema_migrations (version bigint NOT NULL PRIMARY KEY, dirty boolean NOT NULL);"
            "INSERT INTO schema_migrations VALUES (1, false);";
        if (const QString error = m_target->execute(first + rows + record); !error.isEmpty())
            qFatal("%s", qPrintable(error));
    }

    /// Gives its id.
    QString add(const QString &up, const QString &down = {})
    {
        QString id = QString::number(++m_count);
        m_project.write(id + "_step.up.sql", up.toUtf8());
        if (!down.isNull())
            m_project.write(id + "_step.down.sql", down.toUtf8());
        return id;
    }

    QString path() const { return m_project.path(); }
    Target &target() const { return *m_target; }
    QString url() const { return Target::urlOf(m_target->address()); }
    CliResult dryRun(const QString &options = {}) const
    {
        return cli(path(), "dry-run . --output json --database " + url() + ' ' + options);
    }

private:
    Project m_project;
    std::unique_ptr<Target> m_target;
    int m_count = 0;
};

/// One key of every migration in a dry run's JSON, with spaces between.
inline QString eachMigration(const CliResult &result, const QString &key)
{
    QStringList values;
    for (const auto &migration : result["migrations"].toArray())
        values << migration.toObject().value(key).toString("null");
    return values.join(' ');
}

} // namespace migrascope::testing
