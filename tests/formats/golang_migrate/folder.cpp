#include "tests/formats/golang_migrate/folder.h"

#include "formats/golang_migrate/golang_migrate_format.h"
#include "models/source/saving.h"
#include "tests/support/disk.h"

namespace migrascope::testing {

Files MigrationFolder::named(const QStringList &names)
{
    Files files;
    for (const QString &name : names)
        files.emplaceBack(name, "-- nothing\n");
    return files;
}

History MigrationFolder::load() const
{
    return loadHistory<golang_migrate::GolangMigrateFormat>(path(), {.dialect = m_dialect});
}

QString MigrationFolder::save(const EditResult &edit)
{
    const auto saved = edit.and_then([](const Edit &each) { return commit(each); });
    return saved ? QString() : saved.error();
}

QStringList MigrationFolder::names() const
{
    QStringList all;
    for (const auto &[name, bytes] : filesBelow(path()))
        all << name;
    return all;
}

} // namespace migrascope::testing
