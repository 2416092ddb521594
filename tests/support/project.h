#pragma once

#include "models/history/workspace.h"

#include "test_paths.h"

#include <QTemporaryDir>

namespace migrascope::testing {

/// Relative path and bytes.
using Files = QList<std::pair<QString, QByteArray>>;

/// Files in a temporary folder.
class Project {
public:
    explicit Project(const Files &files = {});
    /// GCC finds a list of one file ambiguous without it.
    Project(std::initializer_list<Files::value_type> files) : Project(Files(files)) {}

    void write(const QString &relativePath, const QByteArray &bytes) const;
    QString path(const QString &relativePath = {}) const;

private:
    QTemporaryDir m_folder;
};

/// The folder of one bundled example, or of all.
QString examplePath(const QString &name = {});

/// The one history at `path`. Aborts the test if there is none, or several.
History loadHistory(const Formats &formats, const QString &path, const LoadOptions &options = {});

template <typename OneFormat>
History loadHistory(const QString &path, const LoadOptions &options = {})
{
    return loadHistory({std::make_shared<OneFormat>()}, path, options);
}

/// The ways in which people save a text: its name, and `utf8` saved that way.
Files savedForms(const QByteArray &utf8);

} // namespace migrascope::testing
