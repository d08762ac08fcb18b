/** Well-known libraries that define no steps. Any other may, if the runner can load it. */

/** Matches a listed name, and what lies below it. A `*` stands for any letters but "step". */
function anyOf(names: string, below: string): RegExp {
  const choices = names
    .trim()
    .replaceAll('.', '\\.')
    .replaceAll('*', '(?![\\w-]*step)[\\w-]*')
    .split(/\s+/);
  return new RegExp(`^(?:${choices.join('|')})(?:$|[${below}])`, 'i');
}

/** By `group:artifact`. */
export const STEP_FREE_JVM = anyOf(
  `ch.qos com.amazonaws com.aventstack com.azure com.browserstack com.codeborne com.epam.reportportal
  com.fasterxml com.github.javafaker com.github.tomakehurst com.google com.googlecode com.h2database
  com.jayway com.microsoft com.mysql com.opencsv com.oracle com.squareup com.sun com.zaxxer commons-*
  info.cukes info.picocli io.appium io.cucumber io.github.bonigarcia io.github.cdimascio io.grpc io.kotest
  io.ktor io.micrometer io.micronaut io.mockk io.netty io.projectreactor io.qameta io.quarkus io.rest-assured
  io.swagger jakarta javax joda-time junit log4j me.jvt.cucumber mysql net.bytebuddy net.datafaker
  net.javacrumbs net.masterthought net.serenity-bdd org.aeonbits org.aspectj org.assertj
  org.awaitility org.bouncycastle org.codehaus org.eclipse.jetty org.flywaydb org.glassfish org.hamcrest
  org.hibernate org.jacoco org.jetbrains org.json org.jsoup org.junit org.liquibase org.mapstruct
  org.mock-server org.mockito org.mongodb org.picocontainer org.postgresql org.projectlombok
  org.seleniumhq org.skyscreamer org.slf4j org.springdoc org.springframework org.testcontainers org.testng
  org.wiremock org.xmlunit org.yaml software.amazon tech.grasshopper tools.jackson
  org.apache.commons org.apache.groovy org.apache.httpcomponents org.apache.kafka org.apache.logging
  org.apache.maven org.apache.pdfbox org.apache.poi org.apache.tomcat`,
  '.:',
);

/** By the module's name, or the requirement's with `_` for `-`. */
export const STEP_FREE_PYTHON = anyOf(
  `__future__ __main__ abc argparse array ast asyncio atexit base64 binascii bisect builtins bz2 calendar cmath codecs
  collections concurrent configparser contextlib contextvars copy csv ctypes dataclasses datetime decimal
  difflib email enum errno fcntl filecmp fileinput fnmatch fractions ftplib functools gc getpass gettext glob
  gzip hashlib heapq hmac html http imaplib importlib inspect io ipaddress itertools json locale logging lzma
  math mimetypes multiprocessing numbers operator os pathlib pdb pickle pkgutil platform posixpath pprint pty pwd queue
  random re readline secrets select shlex shutil signal site smtplib socket socketserver sqlite3 ssl stat
  statistics string struct subprocess sys sysconfig tarfile tempfile textwrap threading time timeit tkinter
  tomllib traceback types typing unicodedata unittest urllib uuid venv warnings weakref webbrowser wsgiref xml
  xmlrpc zipfile zlib zoneinfo
  _pytest aiohttp allure* appium* arrow assertpy asyncssh attr attrs azure* beautifulsoup4 behave black boto3
  botocore bs4 celery certifi click colorama compare coverage cryptography dateutil deepdiff django docker
  dotenv doublex ensure etcd3 expects factory factory_boy faker fastapi flake8* flask freezegun git google*
  grappa grpc* hamcrest helium httpx hypothesis isort jinja2 jmespath jsonpath* jsonschema jwt kafka kubernetes
  loguru lxml matplotlib mock mockito moto mypy* nose numpy openpyxl packaging pandas paramiko parse parse_type
  pexpect pil pillow pip playwright pre_commit protobuf psutil psycopg* pyautogui pydantic* pyhamcrest pyjwt
  pylint pymongo pymysql pyodbc pyparsing pyshould pyspark pytester python python_dateutil python_dotenv pytz
  pyyaml redis requests requests_mock responses retrying rich ruamel ruff scipy selene selenium setuptools
  should_dsl six sphinx* splinter sqlalchemy starlette structlog sure sympy tenacity testcontainers toml tomli
  tox tqdm twine types_* typing_extensions urllib3 vcr vcrpy webdriver_manager werkzeug wheel xmltodict yaml
  pytest pytest_asyncio pytest_base_url pytest_bdd pytest_benchmark pytest_check pytest_cov pytest_django
  pytest_env pytest_flask pytest_html pytest_metadata pytest_mock pytest_order* pytest_playwright pytest_random*
  pytest_*report* pytest_rerunfailures pytest_selenium pytest_splinter pytest_sugar pytest_timeout pytest_xdist
  behave_django behave_html* behavex pytest_bdd_context pytest_bdd_html pytest_bdd_md pytest_bdd_ng`,
  '.',
);

export const STEP_FREE_JAVASCRIPT = anyOf(
  `@applitools @aws-sdk @axe-core @azure @babel @faker-js @google-cloud @jest @nestjs @percy @playwright @prisma
  @swc @testing-library @types @wdio ajv* appium aws-sdk axios chai chai-* chalk chance cheerio *driver config
  core-js cross-fetch csv* cypress date-fns dayjs debug dotenv* esbuild* execa expect* express faker form-data
  fs-extra glob globby got jest joi js-yaml jsdom jsonpath* jsonwebtoken knex lodash luxon mocha moment* mongodb
  mongoose mysql* nightwatch nightwatch-api nock node-fetch pactum pg pino playwright playwright-core protractor puppeteer ramda react
  react-dom redis reflect-metadata request request-promise* rimraf rxjs semver should sinon* strip-ansi superagent supertest
  testcafe testcontainers tmp ts-node tsconfig-paths tsx typeorm typescript underscore undici uuid vitest
  webdriverio source-map-support winston ws xlsx xml2js yaml zod
  @badeball @cucumber @reportportal @serenity-js allure* cucumber cucumber-tsflow
  playwright-bdd *-formatter *-report *-reporter @bahmutov @cypress cypress-* cypress-plugin-steps wdio-*`,
  '/',
);

export const STEP_FREE_RUBY = anyOf(
  `base64 benchmark bigdecimal bundler cgi csv date delegate digest english erb etc fileutils find forwardable
  io ipaddr json logger net open-uri open3 openssl optparse ostruct pathname pp pty rbconfig rexml rubygems
  securerandom set shellwords singleton socket stringio tempfile thread time timeout tmpdir uri webrick yaml zlib
  active_record active_support allure* appium_lib awesome_print aws-sdk* billy byebug capybara capybara-screenshot childprocess ci
  chromedriver colorize coveralls cucumber database_cleaner* debug dotenv factory_bot* factory_girl* faker faraday
  ffaker httparty json-schema jwt knapsack* launchy minitest mocha mongo mysql2 nokogiri page-object paper_trail
  parallel_tests pg pry* puma rack rails rake redis report_builder rest-client rest_client rspec* rubocop* sauce*
  selenium selenium-webdriver sequel sidekiq simplecov* sinatra site_prism sqlite3 test timecop vcr watir* webdrivers webmock`,
  '/',
);

export const STEP_FREE_PHP = anyOf(
  'Doctrine Illuminate Laracasts Mockery PHPUnit* Prophecy Psr Symfony Webmozart',
  '\\\\',
);
