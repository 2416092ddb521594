#include "formats/depot/runbook/folder_rows.h"

#include "formats/depot/runbook/row_file.h"
#include "models/source/tr.h"

#include <QDir>

namespace migrascope::depot {
namespace {

/// A namespace is one folder with dots in its name, or one folder in another.
QStringList rowFilesOf(const QDir &root, const QString &schema)
{
    const QString space = Definition::spaceOf(schema);
    const QString name = Definition::simpleNameOf(schema);
    for (const QString &place : {space.isEmpty() ? name : space + '/' + name, QString(schema).replace('.', '/')}) {
        const QDir folder(root.filePath(place));
        QStringList files = folder.entryList({"*.json", "*.jsonl", "*.ndjson"}, QDir::Files | QDir::System, QDir::Name);
        for (QString &file : files)
            file = folder.filePath(file);
        if (!files.isEmpty())
            return files;
    }
    return {};
}

/// Gives a row the keys of its schema.
class KeySpeller {
public:
    explicit KeySpeller(const QStringList &known) : m_known(known)
    {
        for (const QString &name : known)
            m_byLooseKey.insert(looseKeyOf(name), name);
    }

    /// The error is the key that names nothing.
    tl::expected<expression::Fields, QString> respelt(const expression::Fields &row) const
    {
        expression::Fields result = row;
        for (auto field = row.cbegin(); field != row.cend() && !m_known.isEmpty(); ++field) {
            if (m_known.contains(field.key()))
                continue;
            const QStringList meant = m_byLooseKey.values(looseKeyOf(field.key()));
            if (meant.size() != 1 || result.contains(meant.first()))
                return tl::make_unexpected(field.key());
            result.insert(meant.first(), result.take(field.key()));
        }
        return result;
    }

private:
    QStringList m_known;
    QMultiHash<QString, QString> m_byLooseKey;
};

} // namespace

RowsRead readFolderRows(const QString &folder, const QString &schema, const QStringList &known, const RowVisitor &visit)
{
    const QDir root(folder);
    const QStringList files = rowFilesOf(root, schema);
    if (files.isEmpty()) {
        const QString place =
            QDir::cleanPath(root.path() + '/' + Definition::spaceOf(schema) + '/' + Definition::simpleNameOf(schema));
        return tl::make_unexpected(Tr::tr("There is no JSON file in %1, where the rows of \"%2\" belong. For a schema "
                                          "that has no rows, put an empty one there.")
                                       .arg(QDir::toNativeSeparators(place), schema));
    }
    const KeySpeller speller(known);
    bool goesOn = true;
    for (qsizetype i = 0; i < files.size() && goesOn; ++i) {
        qint64 number = 0;
        QString problem;
        const auto read = readRowFile(files[i], [&](const expression::Fields &written) {
            ++number;
            const auto row = speller.respelt(written);
            if (!row)
                problem = Tr::tr(R"(%1, row %2: the deployed "%3" has no property "%4". The rows must be those of the )"
                                 "deployed release.")
                              .arg(QDir::toNativeSeparators(files[i]), QString::number(number), schema, row.error());
            goesOn = row && visit(*row);
            return goesOn;
        });
        if (!read || !problem.isEmpty())
            return tl::make_unexpected(read ? problem : read.error());
    }
    const QString first = QDir::toNativeSeparators(root.relativeFilePath(files.first()));
    return files.size() == 1 ? first
                             : Tr::tr("%1 and %n more file(s)", nullptr, static_cast<int>(files.size() - 1)).arg(first);
}

} // namespace migrascope::depot
