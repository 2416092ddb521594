#include "formats/hasura/authoring/renumbering.h"

#include "models/source/tr.h"

#include <QFileInfo>

#include <limits>

namespace migrascope::hasura {
namespace {

bool areOfOneMigration(const ListedFile &one, const ListedFile &other)
{
    if (one.hasOwnFolder || other.hasOwnFolder)
        return QFileInfo(one.path).path() == QFileInfo(other.path).path();
    return one.name.digits == other.name.digits && one.name.name == other.name.name;
}

Fix renumbering(const ListedFile &file, const ScriptFiles &ofVersion, quint64 version)
{
    const QString digits = QString::number(version).rightJustified(file.name.digits.size(), u'0');
    const auto moveOf = [&](const QFileInfo &from) {
        return Edit::Move{from.filePath(), from.path() + u'/' + digits + from.fileName().mid(file.name.digits.size())};
    };
    Edit edit;
    if (file.hasOwnFolder)
        edit.moves += moveOf(QFileInfo(QFileInfo(file.path).path()));
    for (const ScriptFile *each : ofVersion) {
        if (!file.hasOwnFolder && areOfOneMigration(file, each->listed))
            edit.moves += moveOf(QFileInfo(each->listed.path));
    }
    const QString shown =
        file.hasOwnFolder ? file.path.section(u'/', -2, -2) + u'/' : file.name.digits + u'_' + file.name.name;
    return Fix::of(Tr::tr("Renumber \"%1\" to %2").arg(shown, digits), Fix::Safety::NeedsReview, edit);
}

} // namespace

/// The nearest version keeps the migration before those that may build on it. Hasura runs it even if later ones are
/// applied.
QList<Fix> renumberingFixes(const ScriptFile &file, const ScriptFile &other, const FilesByVersion &all)
{
    constexpr auto highest = static_cast<quint64>(std::numeric_limits<qint64>::max());
    const quint64 shared = file.listed.name.version().value_or(highest);
    quint64 vacant = shared;
    while (vacant <= highest && all.contains(vacant))
        ++vacant;
    if (vacant > highest || areOfOneMigration(file.listed, other.listed))
        return {};
    return {renumbering(file.listed, all.at(shared), vacant), renumbering(other.listed, all.at(shared), vacant)};
}

} // namespace migrascope::hasura
