#include "formats/rorm/authoring/conversion.h"

#include "formats/document/toml_editing.h"
#include "formats/rorm/authoring/vocabulary/spelling.h"
#include "models/source/tr.h"

namespace migrascope::rorm {
namespace {

/// The released tools have no unsigned types. The next wider one holds all values, but for the widest.
const QMap<QString, QString> &signedTypes()
{
    static const QMap<QString, QString> types{
        {"uint8", "int16"}, {"uint16", "int32"}, {"uint32", "int64"}, {"uint64", "int64"}};
    return types;
}

QStringList typesIn(const MigrationFile &file)
{
    QStringList types;
    for (const Operation &operation : file.operations) {
        if (const auto *created = std::get_if<CreateModel>(&operation.action))
            std::ranges::transform(created->model.fields, std::back_inserter(types), &Field::type);
        else if (const auto *added = std::get_if<CreateField>(&operation.action))
            types << added->field.type;
        else if (const auto *changed = std::get_if<SetFieldType>(&operation.action))
            types << changed->type;
    }
    return types;
}

class SpellingConverter {
public:
    explicit SpellingConverter(const MigrationFile &file) : m_editor(file.file) {}

    EditResult convert()
    {
        const TomlPath operations{"Migration", "Operations"};
        const TomlPath replaces{"Migration", "Replaces"};
        convertLink({"Migration", "Dependency"});
        for (int i = countAt(replaces) - 1; i >= 0; --i)
            convertLink(replaces / i);
        for (int i = 0; i < countAt(operations); ++i)
            convertOperation(operations / i);
        for (const TomlPath &path : std::as_const(m_needless))
            m_editor.remove(path);
        return m_failure.isEmpty() ? m_editor.finish() : tl::make_unexpected(m_failure);
    }

private:
    int countAt(const TomlPath &path) const { return static_cast<int>(m_editor.valueAt(path).children.size()); }
    QString textAt(const TomlPath &path) const { return m_editor.valueAt(path).text; }

    void convertLink(const TomlPath &path)
    {
        if (!m_editor.valueAt(path).isText())
            return;
        const QString stem = textAt(path);
        if (stem.isEmpty())
            m_editor.remove(path);
        else if (stem.front().isDigit())
            m_editor.set(path, linkTo(stem, Spelling::Released));
        else
            m_failure = Tr::tr("\"%1\" does not start with the number of a migration").arg(stem);
    }

    void convertOperation(const TomlPath &path)
    {
        const QString type = textAt(path / "Type");
        convertType(path / "DbType");
        for (int i = 0; i < countAt(path / "Fields"); ++i)
            convertField(path / "Fields" / i);
        if (type == u"AddField") {
            m_editor.set(path / "Type", textNode("CreateField"));
            m_editor.renameKey(path / "Name", "Model");
        }
        if (type != u"DeleteField")
            return convertField(path / "Field");
        if (m_editor.valueAt(path / "Model").exists())
            return;
        m_editor.renameKey(path / "Name", "Model");
        for (const Node &entry : std::vector(m_editor.valueAt(path / "Field").children)) {
            if (entry.key != u"Name")
                m_editor.remove(path / "Field" / entry.key);
        }
        m_editor.dissolve(path / "Field");
    }

    void convertType(const TomlPath &path)
    {
        const QString type = publishedTypes().value(textAt(path));
        if (type == u"set")
            m_failure = Tr::tr("The released tools have no type like \"set\", so give the field another first");
        else if (!type.isEmpty())
            m_editor.set(path, textNode(signedTypes().value(type, type)));
    }

    void convertField(const TomlPath &path)
    {
        convertType(path / "Type");
        const TomlPath list = path / "Annotations";
        QList<std::optional<Annotation::Kind>> kinds;
        for (int i = 0; i < countAt(list); ++i) {
            kinds << annotationNamed(textAt(list / i / "Type"));
            if (kinds.last())
                m_editor.set(list / i / "Type", textNode(nameOf(*kinds.last())));
        }
        // A primary key is never null, and the released linter refuses to be told so.
        for (int i = 0; i < kinds.size() && kinds.contains(Annotation::Kind::PrimaryKey); ++i) {
            if (kinds[i] == Annotation::Kind::NotNull)
                m_needless.prepend(list / i);
        }
    }

    TomlEditor m_editor;
    /// The last first, so that each path still holds when its turn comes.
    QList<TomlPath> m_needless;
    QString m_failure;
};

bool keepsItsPlace(const Link &link)
{
    const MigrationFile &file = *link.file;
    return file.replaces.empty() && link.problems.isEmpty() && !file.hasUnknownPlace && link.parentHasOwnNumber;
}

} // namespace

Fix conversionFix(const Link &link)
{
    const QStringList types = typesIn(*link.file);
    const bool changesTypes =
        std::ranges::any_of(types, [](const QString &type) { return signedTypes().contains(type); });
    const bool isSafe = !changesTypes && !types.contains("set") &&
                        DiagnosticCounts::of(link.file->problems).errors == 0 && keepsItsPlace(link);
    const QString title = !link.file->replaces.empty()
                              ? Tr::tr("Convert to the released spelling, in which rorm discards this file")
                          : changesTypes ? Tr::tr("Convert to the released spelling, with signed integers")
                                         : Tr::tr("Convert to the released spelling");
    return {title, isSafe ? Fix::Safety::Safe : Fix::Safety::NeedsReview,
            [file = link.file] { return SpellingConverter(*file).convert(); }};
}

} // namespace migrascope::rorm
