#include "formats/hasura/layout/config.h"

#include "formats/document/document.h"
#include "formats/hasura/tolerance.h"
#include "models/source/tr.h"

#include <QDir>
#include <QRegularExpression>

#include <algorithm>

namespace migrascope::hasura {
namespace {

bool isConfigKey(const QString &key)
{
    static const QStringList keys =
        QString("version endpoint admin_secret admin_secrets access_key migrations_directory metadata_directory "
                "seeds_directory metadata_file insecure_skip_tls_verify certificate_authority api_paths "
                "disable_interactive actions enable_telemetry show_update_notification")
            .split(u' ');
    return keys.contains(key);
}

Config::Likeness likenessOf(const Node &root)
{
    if (!root.isMap() || root.children.empty())
        return Config::Likeness::Foreign;
    const bool onlyItsKeys = std::ranges::all_of(root.children, isConfigKey, &Node::key);
    if (onlyItsKeys || root["metadata_directory"].exists() || root["actions"]["handler_webhook_baseurl"].exists())
        return Config::Likeness::Certain;
    const bool someOfItsKeys =
        root["endpoint"].exists() || root["admin_secret"].exists() || root["migrations_directory"].exists();
    return someOfItsKeys ? Config::Likeness::Possible : Config::Likeness::Foreign;
}

/// The settings that stand on a line of their own, for a file that cannot be read as a whole.
Node salvageSettings(const SourceFilePtr &file)
{
    static const QRegularExpression keyPattern(R"(\A\w+(?=:))");
    Node root{.kind = Node::Kind::Map};
    for (int line = 1; line <= file->lineCount(); ++line) {
        const QString text = file->lineText(line);
        const QString key = keyPattern.match(text).captured();
        if (key.isEmpty())
            continue;
        const Document alone = parseYaml(SourceFile::fromBytes(file->path(), text.toUtf8()));
        Node value = alone.error ? Node{.kind = Node::Kind::Null} : alone.root[key];
        value.key = key;
        root.children.push_back(std::move(value));
    }
    return root;
}

/// Keeps lines, columns and Hasura's own keys. All else goes, since in a broken file any text may be a secret.
SourceFilePtr maskedCopy(const SourceFile &file)
{
    QByteArray masked;
    for (int line = 1; line <= file.lineCount(); ++line) {
        const QString text = file.lineText(line);
        const qsizetype colon = text.indexOf(u':');
        const qsizetype kept = colon > 0 && isConfigKey(text.left(colon)) ? colon + 1 : 0;
        masked += (line > 1 ? "\n" : "") + text.left(kept).toUtf8();
        for (const auto character : text.mid(kept).toUcs4())
            masked += character == ' ' || character == '\t' ? static_cast<char>(character) : '*';
    }
    return SourceFile::fromBytes(file.path(), masked)
        ->asReadOnly(Tr::tr("Its secrets are hidden here, so edit it elsewhere."));
}

void maskSpans(Diagnostics &problems, const SourceFile &file)
{
    if (problems.isEmpty())
        return;
    const SourceFilePtr masked = maskedCopy(file);
    for (Diagnostic &problem : problems)
        problem.span = {masked, masked->offsetAt(problem.span.start()), masked->offsetAt(problem.span.stop())};
}

std::optional<int> versionFrom(const QString &text)
{
    const int version = text.toInt();
    return version >= 1 && version <= 3 ? std::optional(version) : std::nullopt;
}

/// The CLI lets these three variables of `.env` win over the file.
QHash<QString, QString> layoutVariables(const QString &path, const FileReader &read)
{
    static const QRegularExpression pattern(
        R"(\A\s*(?:export\s+)?HASURA_GRAPHQL_(VERSION|MIGRATIONS_DIRECTORY|METADATA_DIRECTORY)\s*=\s*)"
        R"((["']?)(.+?)\2\s*(?:\s#.*)?\z)");
    QHash<QString, QString> values;
    if (!QFileInfo(path).isFile())
        return values;
    const SourceFilePtr file = read(path);
    for (int line = 1; line <= file->lineCount(); ++line) {
        if (const auto match = pattern.match(file->lineText(line)); match.hasMatch())
            values.insert(match.captured(1).toLower(), match.captured(3));
    }
    return values;
}

} // namespace

bool Config::covers(const QString &folder) const
{
    return likeness != Likeness::Foreign &&
           (folder == migrationsFolder || QFileInfo(folder).path() == migrationsFolder);
}

Config readConfig(const QString &path, const FileReader &read)
{
    const SourceFilePtr file = read(path);
    const Document document = parseYaml(file);
    const Node root = document.error ? salvageSettings(file) : document.root;
    Config config{.path = path, .likeness = likenessOf(root), .problems = fileProblems(file, yamlTolerance())};
    if (document.error) {
        // The parser's own message can quote the text.
        config.problems += Diagnostic::error(rule::syntax, document.error->span, Tr::tr("This is not valid YAML"),
                                             Tr::tr("The values in this file are masked, as some may be secret."));
    }

    const QDir project = QFileInfo(path).dir();
    const QHash<QString, QString> variables = layoutVariables(project.filePath(".env"), read);
    const Node &version = root["version"];
    const bool statesVersion = version.exists() && version.kind != Node::Kind::Null;
    config.version = versionFrom(variables.value("version"));
    if (!config.version && statesVersion)
        config.version = versionFrom(version.text);
    else if (!config.version && !document.error)
        config.version = 1;
    if (!config.version && !document.error) {
        config.problems +=
            Diagnostic::error(rule::invalidStructure, version.span, Tr::tr("The config version must be 1, 2 or 3"));
    }

    const auto folderOf = [&](const QString &key, const QString &usual) {
        const Node &value = root[key];
        const QString written = value.isText() && !value.text.isEmpty() ? value.text : usual;
        return QDir::cleanPath(project.absoluteFilePath(variables.value(key, written)));
    };
    config.migrationsFolder = folderOf("migrations_directory", "migrations");
    config.metadataFolder = folderOf("metadata_directory", "metadata");
    maskSpans(config.problems, *file);
    return config;
}

std::optional<Config> configAbove(const QString &folder, const FileReader &read)
{
    QDir place(folder);
    do {
        const QString path = place.filePath(configFileName);
        if (!QFileInfo(path).isFile())
            continue;
        if (Config config = readConfig(path, read); config.covers(folder))
            return config;
    } while (place.cdUp());
    return std::nullopt;
}

QString databaseKind(const QString &metadataFolder, const QString &database, const FileReader &read)
{
    // This file may hold connection strings, so nothing points into it.
    const QString path = metadataFolder + "/databases/databases.yaml";
    if (!QFileInfo(path).isFile())
        return {};
    const Document document = parseYaml(read(path));
    for (const Node &entry : document.root.children) {
        if (entry["name"].text == database)
            return entry["kind"].text;
    }
    return {};
}

} // namespace migrascope::hasura
