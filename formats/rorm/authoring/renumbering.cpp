#include "formats/rorm/authoring/renumbering.h"

#include "formats/document/toml_editing.h"
#include "formats/rorm/authoring/new_migration.h"

#include <QDir>

namespace migrascope::rorm {
namespace {

using FileList = QList<const MigrationFile *>;

/// The models and the `model.field`s that some files make, and those that they need.
struct NameUse {
    QSet<QString> made{};
    QSet<QString> needed{};

    void add(const MigrationFile &file)
    {
        for (const Operation &operation : file.operations)
            std::visit([this](const auto &action) { addAction(action); }, operation.action);
    }

    void addField(const QString &model, const Field &field)
    {
        made << model + '.' + field.name;
        if (const Annotation *key = field.find(Annotation::Kind::ForeignKey))
            needed << key->value["TableName"].text;
    }

    void addAction(const CreateModel &action)
    {
        made << action.model.name;
        for (const Field &field : action.model.fields)
            addField(action.model.name, field);
    }

    template <typename Action>
    void addAction(const Action &action)
    {
        if constexpr (requires { action.table; })
            needed << action.table.text;
        if constexpr (requires { action.column; })
            needed << action.table.text + '.' + action.column.text;
        if constexpr (requires { action.field; })
            addField(action.table.text, action.field);
        if constexpr (requires { action.index; }) {
            for (const QString &column : action.index.columns)
                needed << action.table.text + '.' + column;
        }
        if constexpr (std::is_same_v<Action, RenameModel>)
            made << action.newName.text;
        if constexpr (std::is_same_v<Action, RenameField>)
            made << action.table.text + '.' + action.newName.text;
    }
};

/// Tells apart two branches that were numbered alike. A stem says which file is meant. Where only a number does, a
/// file belongs to the branch whose models or fields it uses, and failing that, names pair up in their order.
class BranchFinder {
public:
    explicit BranchFinder(const Chain &chain) : m_chain(chain) {}

    FileList branchFrom(const MigrationFile &first)
    {
        FileList branch{&first};
        for (qsizetype i = 0; i < branch.size(); ++i) {
            for (const MigrationFile *follower : followersOf(*branch.at(i))) {
                if (!branch.contains(follower))
                    branch << follower;
            }
        }
        return branch;
    }

private:
    FileList filesWhere(const std::function<bool(const Link &)> &matches) const
    {
        FileList files;
        for (const Link &link : m_chain) {
            if (link.runs() && matches(link))
                files << link.file.get();
        }
        std::ranges::sort(files, {}, &MigrationFile::stem);
        return files;
    }

    FileList followersOf(const MigrationFile &file)
    {
        const FileList namesakes = filesWhere([&](const Link &link) { return link.file->number == file.number; });
        for (const MigrationFile *each : namesakes)
            (each == &file ? m_moved : m_staying).add(*each);
        const auto isAmbiguous = [&](const Link &link) {
            return namesakes.size() > 1 && link.parent && link.parent->number == file.number &&
                   !link.file->dependency.text.contains('_');
        };
        FileList followers = filesWhere([&](const Link &link) { return link.parent == &file && !isAmbiguous(link); });
        FileList undecided;
        qsizetype decidedCount = 0;
        for (const MigrationFile *each :
             filesWhere([&](const Link &link) { return isAmbiguous(link) && link.file->number != file.number; })) {
            NameUse use;
            use.add(*each);
            const bool needsMoved = use.needed.intersects(m_moved.made - m_staying.made);
            if (needsMoved)
                followers << each;
            if (needsMoved || use.needed.intersects(m_staying.made - m_moved.made))
                ++decidedCount;
            else
                undecided << each;
        }
        if (followers.isEmpty() && !undecided.isEmpty() && decidedCount + undecided.size() >= namesakes.size())
            followers << undecided.at(std::min(namesakes.indexOf(&file), undecided.size() - 1));
        return followers;
    }

    const Chain &m_chain;
    NameUse m_moved;
    NameUse m_staying;
};

const MigrationFile *endOfRest(const Chain &chain, const FileList &branch)
{
    MigrationFiles rest;
    for (const Link &link : chain) {
        if (!branch.contains(link.file.get()))
            rest.push_back(link.file);
    }
    std::ranges::sort(rest, {}, &MigrationFile::stem);
    const Chain shorter = buildChain(rest);
    return lastRunning(shorter, std::ssize(shorter));
}

} // namespace

QSet<const MigrationFile *> descendantsOf(const Chain &chain, const MigrationFile &file)
{
    QSet<const MigrationFile *> found{&file};
    for (const Link &link : chain) {
        if (found.contains(link.parent))
            found << link.file.get();
    }
    return found;
}

EditResult movedToEnd(const Loaded &loaded, const MigrationFile &first)
{
    const FileList branch = BranchFinder(loaded.chain).branchFrom(first);
    auto number = firstFreeNumber(loaded.chain, static_cast<int>(branch.size()));
    if (!number)
        return tl::make_unexpected(number.error());
    const MigrationFile *end = endOfRest(loaded.chain, branch);

    Edit edit;
    QString parent = end ? end->stem : QString();
    for (const MigrationFile *file : branch) {
        TomlEditor editor(file->file);
        setParent(editor, parent, spellingOf(*file));
        EditResult written = editor.finish();
        if (!written)
            return written;
        parent = stemOf((*number)++, file->name());
        edit += *written;
        edit.moves.append({file->file->path(), QDir(loaded.folder).filePath(parent + ".toml")});
    }
    return edit;
}

} // namespace migrascope::rorm
