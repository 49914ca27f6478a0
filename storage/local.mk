libturbod_a_SOURCES += \
	storage/base/alloc.c storage/base/alloc.h \
	storage/base/digest.c storage/base/digest.h \
	storage/base/hex.c storage/base/hex.h \
	storage/base/host_io.c storage/base/host_io.h \
	storage/base/job.h \
	storage/base/report.c storage/base/report.h \
	storage/base/table.c storage/base/table.h \
	storage/base/waiters.c storage/base/waiters.h \
	storage/database.c storage/database.h \
	storage/file_name.c storage/file_name.h \
	storage/folder.c storage/folder.h \
	storage/folder/cache.c storage/folder/cache.h \
	storage/folder/directory.c storage/folder/directory.h \
	storage/folder/geometry.c storage/folder/geometry.h \
	storage/folder/host_path.c storage/folder/host_path.h \
	storage/folder/metadata.c storage/folder/metadata.h \
	storage/folder/records.c storage/folder/records.h \
	storage/folder/sync.c storage/folder/sync.h \
	storage/print_store.c storage/print_store.h \
	storage/request.c storage/request.h \
	storage/schema.c storage/schema.h \
	storage/snapshot.c storage/snapshot.h \
	storage/statement.h \
	storage/stock.c storage/stock.h \
	storage/syslog.c storage/syslog.h \
	storage/volume.h
