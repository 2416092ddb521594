#include "formats/golang_migrate/authoring/renames.h"

#include "formats/golang_migrate/authoring/numbering.h"
#include "models/source/tr.h"

#include <QRegularExpression>

namespace migrascope::golang_migrate {
namespace {

Edit::Move renaming(const QString &path, const QString &name)
{
    return {path, path.left(path.lastIndexOf('/') + 1) + name};
}

Edit::Move renumbering(const ListedFile &file, const QString &digits)
{
    return renaming(file.path, digits + file.fileName().mid(file.digits().size()));
}

Fix renameFix(const Edit::Move &move)
{
    return Fix::of(Tr::tr(R"(Rename "%1" to "%2")").arg(move.from.section('/', -1), move.to.section('/', -1)),
                   Fix::Safety::NeedsReview, {.moves = {move}});
}

auto versionsNumbered(const Versions &versions, quint64 number)
{
    return std::ranges::equal_range(versions, number, {}, &Version::number);
}

/// The path of the file that the runner has for this name's version and direction.
QString holderOf(const Versions &versions, const FileName &name)
{
    for (const Version &version : versionsNumbered(versions, *name.version)) {
        if (const auto &file = version.file(name.direction))
            return file->path;
    }
    return {};
}

/// What a near miss such as `V2-b_UP.sql` is meant to be called, or nothing.
QString meantName(const Versions &versions, const QString &name)
{
    static const QRegularExpression parts(
        R"(^[v_ ]?([0-9]+)[-_. ]*(.*?)(?:(?:[-_. ]|(?<=[-_. ]))(up|down))?(?:\.sql)?$)",
        QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match = parts.match(name);
    const Direction direction = match.captured(3).toLower() == u"down" ? Direction::Down : Direction::Up;
    const QString meant = fileNameOf(match.captured(1), match.captured(2), direction, usualExtension(versions));
    const std::optional<FileName> parsed = FileName::parse(meant);
    return parsed && parsed->version && holderOf(versions, *parsed).isEmpty() ? meant : QString();
}

} // namespace

QList<Fix> renumberings(const VersionsPtr &versions, const ListedFile &file, const ListedFile &other)
{
    QList<Fix> fixes;
    for (const ListedFile &each : {file, other}) {
        for (const Version &version : versionsNumbered(*versions, *each.name.version)) {
            if (const auto &own = version.file(each.name.direction); !own || own->path != each.path)
                continue;
            const auto make = [versions, version] {
                return nextVersion(*versions, QDateTime::currentDateTimeUtc()).map([&](const QString &digits) {
                    Edit edit;
                    for (const std::optional<ListedFile> &half : {version.up, version.down}) {
                        if (half)
                            edit.moves << renumbering(*half, digits);
                    }
                    return edit;
                });
            };
            fixes << Fix{Tr::tr("Renumber \"%1\" to run last").arg(each.name.title), Fix::Safety::NeedsReview, make};
        }
    }
    return fixes;
}

Fix pairing(const ListedFile &up, const ListedFile &down)
{
    return renameFix(renumbering(down, up.digits()));
}

QList<Fix> renamesOfSkipped(const Versions &versions, const QString &path)
{
    const QString name = meantName(versions, path.section('/', -1));
    return name.isEmpty() ? QList<Fix>() : QList<Fix>{renameFix(renaming(path, name))};
}

QList<Fix> movesOutOf(const Versions &versions, const Folder &subfolder)
{
    Edit edit;
    for (const QString &file : subfolder.files) {
        if (!file.endsWith(".sql"))
            continue;
        const QString name = meantName(versions, subfolder.name() + '.' + file);
        if (name.isEmpty() || (file != u"up.sql" && file != u"down.sql"))
            return {};
        edit.moves << Edit::Move{subfolder.pathOf(file), renaming(subfolder.path, name).to};
    }
    return {Fix::of(Tr::tr("Move the files out of \"%1\"").arg(subfolder.name()), Fix::Safety::NeedsReview, edit)};
}

QList<Fix> renamesOfStray(const Versions &versions, const ListedFile &file)
{
    const Edit hiding{.moves = {renaming(file.path, '.' + file.fileName())}};
    QList<Fix> fixes{
        Fix::of(Tr::tr("Hide it from the runner as \".%1\"").arg(file.fileName()), Fix::Safety::NeedsReview, hiding)};
    if (holderOf(versions, file.name) == file.path) {
        const QString name = fileNameOf(file.digits(), file.name.title, file.name.direction, usualExtension(versions));
        fixes.prepend(renameFix(renaming(file.path, name)));
    }
    return fixes;
}

} // namespace migrascope::golang_migrate
