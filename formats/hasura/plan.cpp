#include "formats/hasura/plan.h"

#include "formats/hasura/authoring/renumbering.h"
#include "models/source/tr.h"

#include <algorithm>
#include <limits>

namespace migrascope::hasura {
namespace {

QString shortPath(const ScriptFile &file)
{
    return file.listed.path.section(u'/', file.listed.hasOwnFolder ? -2 : -1);
}

class VersionPlanner {
public:
    VersionPlanner(quint64 version, const FilesByVersion &all, int configVersion, Diagnostics &sink)
        : m_version(version), m_all(all), m_files(all.at(version)), m_runsYaml(configVersion == 1), m_sink(sink)
    {
    }

    PlannedMigration plan()
    {
        for (const ScriptFile *file : m_files)
            sortOut(*file);
        PlannedMigration migration{.id = QString::number(m_version), .blank = m_blank};
        migration.up = usable(Direction::Up, u"sql") + usable(Direction::Up, u"yaml");
        migration.down = usable(Direction::Down, u"yaml") + usable(Direction::Down, u"sql");
        const ScriptFile &first = *(migration.editable(Direction::Up) + m_files).first();
        migration.name = first.listed.name.name;
        migration.span = Span::startOf(first.source);

        if (m_runnable.isEmpty() && m_strays.isEmpty()) {
            migration.skipReason = Tr::tr("Hasura finds no file to run for this version.");
            if (m_skipped.isEmpty())
                report(first, Diagnostic::warning(rule::emptyFile, {},
                                                  Tr::tr("Hasura passes over this migration, as its files are empty")));
            return migration;
        }
        checkVersion(first);
        checkStrays(migration.up.isEmpty());
        if (migration.up.isEmpty())
            reportMissingUp();
        else
            checkDown(migration);
        return migration;
    }

private:
    void report(const ScriptFile &file, Diagnostic diagnostic)
    {
        diagnostic.span = Span::startOf(file.source);
        diagnostic.migration = QString::number(m_version);
        diagnostic.direction = file.listed.name.direction;
        m_sink += diagnostic;
    }

    void sortOut(const ScriptFile &file)
    {
        const FileName &name = file.listed.name;
        if (name.isSql() || (name.isYaml() && m_runsYaml)) {
            (file.isEmpty ? m_blank : m_runnable) += &file;
        } else if (file.isEmpty) {
            return;
        } else if (m_runsYaml) {
            m_strays += &file;
        } else {
            m_skipped += &file;
            report(file,
                   Diagnostic::warning(rule::skippedFile, {}, Tr::tr("Hasura does not run \"%1\"").arg(shortPath(file)),
                                       Tr::tr("From config version 2 on, only files that end in \".sql\" are run.")));
        }
    }

    void reportDuplicate(const ScriptFile &file, const ScriptFile &other)
    {
        Diagnostic error = Diagnostic::error(
            rule::duplicateVersion, Span::startOf(file.source),
            Tr::tr("Version %1 is already used by \"%2\"").arg(QString::number(m_version), shortPath(other)),
            Tr::tr("Hasura runs no migration at all until one of the two is renumbered or removed."));
        error.migration = QString::number(m_version);
        error.fixes = renumberingFixes(file, other, m_all);
        m_sink += error;
    }

    /// A duplicate is replayed too unless it is a copy, so that later migrations find what it makes.
    ScriptFiles usable(Direction direction, QStringView extension)
    {
        ScriptFiles files;
        for (const ScriptFile *file : m_runnable) {
            if (file->listed.name.direction != direction || file->listed.name.extension != extension)
                continue;
            if (!files.isEmpty())
                reportDuplicate(*file, *files.first());
            if (files.isEmpty() || file->source->text() != files.first()->source->text())
                files += file;
        }
        return files;
    }

    void checkVersion(const ScriptFile &file)
    {
        if (m_version > static_cast<quint64>(std::numeric_limits<qint64>::max())) {
            report(file, Diagnostic::warning(
                             rule::versionOutOfRange, {},
                             Tr::tr("Version %1 does not fit the bigint in which Hasura records it").arg(m_version)));
        } else if (m_version == 0 && m_runsYaml) {
            report(file, Diagnostic::warning(rule::versionOutOfRange, {},
                                             Tr::tr("Hasura runs version 0 without recording it"),
                                             Tr::tr("It will run again each time. Give it a version above 0.")));
        }
    }

    /// Config version 1 lists a file of any extension, and takes all that it cannot run for one kind.
    void checkStrays(bool lacksUp)
    {
        for (const ScriptFile *file : m_strays) {
            if (file != m_strays.first())
                reportDuplicate(*file, *m_strays.first());
            else if (!lacksUp)
                report(*file, Diagnostic::warning(rule::strayExtension, {},
                                                  Tr::tr("Hasura does not run \"%1\"").arg(shortPath(*file)),
                                                  extensionAdvice()));
        }
    }

    static QString extensionAdvice() { return Tr::tr(R"(Only files that end in ".sql" or ".yaml" are run.)"); }

    void reportMissingUp()
    {
        const ScriptFile &file = *(m_strays + m_runnable).first();
        Diagnostic error = Diagnostic::error(
            rule::brokenChain, Span::startOf(file.source),
            Tr::tr("Version %1 has no up file that Hasura can run, so applying stops here").arg(m_version),
            m_strays.isEmpty() ? Tr::tr("An empty file counts as missing.") : extensionAdvice());
        error.migration = QString::number(m_version);
        error.direction = Direction::Up;
        m_sink += error;
    }

    void checkDown(const PlannedMigration &migration)
    {
        const auto isDown = [](const ScriptFile *file) { return file->listed.name.direction == Direction::Down; };
        if (migration.down.isEmpty()) {
            if (std::ranges::any_of(m_strays + m_skipped, isDown))
                return;
            const bool hasEmptyOne = std::ranges::any_of(m_files, isDown);
            report(*migration.up.first(),
                   Diagnostic::warning(rule::missingDown, {},
                                       Tr::tr("This migration has no down file, so a rollback stops here"),
                                       hasEmptyOne ? Tr::tr("An empty file counts as missing.") : QString()));
            return;
        }
        const ScriptFile &down = *migration.down.first();
        if (down.sql && down.sql->isEmpty() && down.source->text().contains("-- Could not auto-generate")) {
            report(down, Diagnostic::warning(rule::missingDown, {},
                                             Tr::tr("This down file is the console's placeholder, and undoes nothing"),
                                             Tr::tr("A rollback will succeed and leave the schema as it is.")));
        }
    }

    quint64 m_version;
    const FilesByVersion &m_all;
    ScriptFiles m_files;
    bool m_runsYaml;
    Diagnostics &m_sink;
    ScriptFiles m_runnable;
    ScriptFiles m_strays;
    ScriptFiles m_skipped;
    ScriptFiles m_blank;
};

} // namespace

ScriptFiles PlannedMigration::editable(Direction direction) const
{
    ScriptFiles files = running(direction);
    for (const ScriptFile *file : blank) {
        if (file->listed.name.direction == direction)
            files += file;
    }
    return files;
}

std::vector<PlannedMigration> planMigrations(const std::vector<ScriptFilePtr> &files, int configVersion,
                                             Diagnostics &sink)
{
    FilesByVersion byVersion;
    for (const ScriptFilePtr &file : files) {
        if (const auto version = file->listed.name.version()) {
            byVersion[*version] += file.get();
            continue;
        }
        sink += Diagnostic::warning(
            rule::versionOutOfRange, Span::startOf(file->source),
            Tr::tr("Hasura skips this file, as version %1 does not fit in 64 bits").arg(file->listed.name.digits));
    }
    std::vector<PlannedMigration> migrations;
    migrations.reserve(byVersion.size());
    for (const auto &[version, ofVersion] : byVersion)
        migrations.push_back(VersionPlanner(version, byVersion, configVersion, sink).plan());
    return migrations;
}

} // namespace migrascope::hasura
